package vergence.report;

import vergence.analysis.ScaleFindings;
import vergence.analysis.ScaleResult;
import vergence.report.charts.Svg;

/**
 * One scale of a subject, with the wording that its charts and tables share.
 *
 * @param number its place, from 1, which names them, since a scale's name may hold anything
 */
record ReportedScale(AnalysedRatings subject, ScaleFindings findings, int number) {
    static final String BARS = "Bars are 95% confidence intervals.";

    ScaleResult result() {
        return findings.result();
    }

    String name(String kind) {
        return kind + "-" + number;
    }

    String label() {
        return Svg.label(result().scale());
    }

    /** A table's title stands alone in a paper, so it names the method and the screen. */
    String title(String what) {
        return result().scale() + " " + what + " (" + result().method().id() + ", screen "
                + result().screen().id() + ")";
    }

    Heading heading(String name, String what, String hint) {
        String how = "Method " + result().method().id() + ", screen "
                + result().screen().id() + ". ";
        return subject.heading(name, label() + " " + what, how + hint);
    }

    String unit() {
        return result().method().id()
                + (result().method().higherIsBetter() ? " (higher is better)" : " (higher is worse)");
    }
}
