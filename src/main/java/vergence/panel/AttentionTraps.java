package vergence.panel;

import vergence.study.RatingKind;
import vergence.study.Scale;

/** A trap trial ends with an instruction to give one label on the group's first scale. */
final class AttentionTraps {
    private static final int LABELS = 5;

    /** In labels' widths from the label's middle. A little over half, for a click on the edge of its band. */
    private static final double TOLERANCE = 0.65;

    private AttentionTraps() {}

    static String instruction(Scale scale, int label) {
        return "This is an attention check. Whatever the clip looked like, answer “"
                + scale.labels().get(label) + "” for “" + scale.title() + "”.";
    }

    /** The score in the middle of a label: of its band on the 0 to 100 line, and otherwise its own point. */
    static double score(RatingKind kind, int label) {
        return kind == RatingKind.SSCQS ? (label + 0.5) * kind.top() / LABELS : kind.bottom() + label;
    }

    static boolean obeyed(RatingKind kind, int label, double score) {
        return Math.abs(score - score(kind, label)) <= TOLERANCE * (score(kind, 1) - score(kind, 0));
    }
}
