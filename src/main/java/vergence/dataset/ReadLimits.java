package vergence.dataset;

import java.util.Locale;

/** How much a reading takes in before it refuses a file. The limits grow with the heap. */
public final class ReadLimits {
    /** Each with its limit for one share: a quarter of a 512 MB heap. */
    enum Measure {
        RATINGS(2_000_000, "it holds more than N ratings"),
        RATERS(100_000, "it has more than N raters, counting each once for every scale and session"),
        STIMULI(50_000, "it has more than N stimuli, counting each once for every scale"),
        SCALES(100, "it has more than N scales"),
        REGRESSIONS(100, "it asks for more than N regressions"),
        DISPLAYS(100, "it names more than N displays"),
        TAGS(100, "it has more than N tags"),
        COLUMNS(100_000, "it has more than N columns"),
        CELLS(250_000_000, "it has more than N cells for ratings, filled or not"),
        ROW_LENGTH(4_000_000, "a row or an entry is longer than N characters"),
        KEPT_BYTES(64_000_000, "its text would fill more than N bytes of memory"),
        UNPACKED_BYTES(500_000_000, "it unpacks to more than N bytes"),
        WORKBOOK_PARTS(10_000, "the workbook has more than N parts"),
        WORKBOOK_TEXT_BYTES(32_000_000, "the workbook's text unpacks to more than N bytes"),
        WORKBOOK_ROW_BYTES(8_000_000, "a row of the workbook unpacks to more than N bytes");

        private final long perShare;
        private final String excess;

        Measure(long perShare, String excess) {
            this.perShare = perShare;
            this.excess = excess;
        }
    }

    private static final long STEP_BYTES = 128L << 20;
    private static final int STEPS_IN_A_SHARE_OF_A_SERVER = 4;

    private final double shares;
    private final String remedy;

    private ReadLimits(double shares, String remedy) {
        this.shares = shares;
        this.remedy = remedy;
    }

    /** For a command, which has the heap to itself. */
    public static ReadLimits ofCommand(long heapBytes) {
        return new ReadLimits(steps(heapBytes), "give Java more memory, as with " + largerHeap(heapBytes));
    }

    /** For a server, which must keep room for its participants. */
    public static ReadLimits ofServer(long heapBytes) {
        return new ReadLimits(
                (double) steps(heapBytes) / STEPS_IN_A_SHARE_OF_A_SERVER,
                "use the vergence command on it, or start the server with more memory, as with "
                        + largerHeap(heapBytes));
    }

    /** Rounded up, since some collectors report a little less than -Xmx. */
    private static long steps(long heapBytes) {
        return (heapBytes - 1) / STEP_BYTES + 1;
    }

    private static String largerHeap(long heapBytes) {
        return "JAVA_OPTS=-Xmx" + (steps(heapBytes) + 1) / 2 + "g";
    }

    /** The sentence that tells what to do about a file that is too large. */
    public String remedy() {
        return "Split the file, or " + remedy + ".";
    }

    long most(Measure measure) {
        return (long) (shares * measure.perShare);
    }

    void check(Measure measure, long amount) {
        if (amount > most(measure)) {
            throw exceeded(measure);
        }
    }

    RatingFileException exceeded(Measure measure) {
        return new RatingFileException(measure.excess.replace(" N ", String.format(Locale.ROOT, " %,d ", most(measure)))
                + ", which is the limit. " + remedy());
    }
}
