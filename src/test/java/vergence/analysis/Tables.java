package vergence.analysis;

import java.util.List;

/** Small rating tables, written as a row for each rater. */
final class Tables {
    static final String SCALE = "Q";
    static final double UNRATED = Double.NaN;

    private Tables() {}

    /** Raters r0, r1, ... on stimuli s0, s1, ... of one source, whose reference is s0. */
    static RatingTable of(double[]... rows) {
        RatingTable table = new RatingTable();
        for (int rater = 0; rater < rows.length; rater++) {
            addSession(table, "r" + rater, "", rows[rater]);
        }
        return table;
    }

    static void addSession(RatingTable table, String rater, String session, double... scores) {
        for (int i = 0; i < scores.length; i++) {
            if (!Double.isNaN(scores[i])) {
                table.add(new Rating(rater, "A", session, stimulus(i), SCALE, scores[i]));
            }
        }
    }

    static RatedStimulus stimulus(int number) {
        return new RatedStimulus("s" + number, "scene", "c" + number, number == 0);
    }

    static double[] row(double... scores) {
        return scores;
    }

    static ScaleResult score(RatingTable table, Method method, Screen screen) {
        return new Scoring(method, screen, 5).score(table, SCALE);
    }

    static double[] scores(ScaleResult result) {
        return result.stimuli().stream().mapToDouble(StimulusScore::score).toArray();
    }

    static List<String> rejected(ScaleResult result) {
        return result.raters().stream()
                .filter(RaterResult::rejected)
                .map(RaterResult::rater)
                .sorted()
                .toList();
    }
}
