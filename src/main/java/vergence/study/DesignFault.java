package vergence.study;

/** A mistake at one key of a study file, such as {@code sources[1].layout}. */
final class DesignFault extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final String key;

    DesignFault(String key, String cause) {
        super(cause);
        this.key = key;
    }
}
