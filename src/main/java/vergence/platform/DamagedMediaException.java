package vergence.platform;

/** A stored file cannot be used. The message leaves out its id, which no participant may see. */
public final class DamagedMediaException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String id;
    private final Damage damage;

    DamagedMediaException(String id, Damage damage) {
        super("A file on the server is " + damage.word() + ". An encoded clip is made again by itself, so try again in"
                + " a moment. Anything else must be uploaded or made again.");
        this.id = id;
        this.damage = damage;
    }

    public String id() {
        return id;
    }

    public Damage damage() {
        return damage;
    }
}
