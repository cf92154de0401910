package vergence.report;

import vergence.dataset.CsvTable;
import vergence.study.Study;

/** What a reader must know before trusting a figure. Every chart, table and file carries it. */
public record Marks(boolean simulated, boolean pilot) {
    public static final Marks NONE = new Marks(false, false);

    public static Marks of(Study study) {
        return new Marks(study.simulated, study.pilot);
    }

    /** Adds them as the last columns. */
    public <R> CsvTable<R> on(CsvTable<R> columns) {
        return columns.flag("simulated", row -> simulated).flag("pilot", row -> pilot);
    }

    String title(String title) {
        return (simulated ? "SIMULATED: " : "") + (pilot ? "PILOT: " : "") + title;
    }

    String fileName(String stem) {
        return (simulated && !stem.startsWith("simulated") ? "simulated-" : "")
                + (pilot && !stem.startsWith("pilot") ? "pilot-" : "")
                + stem;
    }
}
