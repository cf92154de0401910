package vergence.study.keys;

/** A mistake at one key of a study file, such as {@code sources[1].layout}. */
public final class DesignFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public final String key;

    public DesignFault(String key, String cause) {
        super(cause);
        // A source's clip is a record of its own, but the study file writes its keys beside the source's.
        this.key = key.replaceFirst("^(sources\\[\\d+])\\.clip\\b", "$1");
    }
}
