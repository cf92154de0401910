package vergence.study;

import java.util.List;

/** Refuses a change that would remove something which its {@link Safeguards} do not confirm. */
public final class UnconfirmedLoss extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Losses losses;

    UnconfirmedLoss(Losses losses) {
        super("This would remove " + String.join(", ", losses.names()) + ".");
        this.losses = losses;
    }

    public List<String> losses() {
        return losses.names();
    }

    /** Allows these losses and no others. */
    public String confirmation() {
        return losses.fingerprint();
    }
}
