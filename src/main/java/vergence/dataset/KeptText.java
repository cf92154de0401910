package vergence.dataset;

/** Counts the memory of the text that one reading holds on to. */
final class KeptText {
    /** A string's header and array, and the reference to it. */
    private static final int BYTES_A_STRING = 48;

    private static final int BYTES_A_REFERENCE = 4;

    private final ReadLimits limits;
    private long bytes;

    KeptText(ReadLimits limits) {
        this.limits = limits;
    }

    /** The empty string is shared. */
    static long bytes(String... texts) {
        long bytes = 0;
        for (String text : texts) {
            bytes += text.isEmpty() ? BYTES_A_REFERENCE : BYTES_A_STRING + 2L * text.length();
        }
        return bytes;
    }

    void add(String... texts) {
        bytes += BYTES_A_STRING + bytes(texts);
        limits.check(ReadLimits.Measure.KEPT_BYTES, bytes);
    }
}
