package vergence.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Turns one scale's ratings into a method's value for each rater and stimulus, and explains what it leaves out. */
final class MethodValues {
    private final ScaleRatings ratings;
    private final double scaleTop;
    private final RaterRemarks remarks;

    MethodValues(ScaleRatings ratings, double scaleTop, RaterRemarks remarks) {
        this.ratings = ratings;
        this.scaleTop = scaleTop;
        this.remarks = remarks;
    }

    ValueMatrix ratings() {
        return ratings.byRater();
    }

    ValueMatrix zScores() {
        return byRater(standardised(ratings.bySession(), "rating"));
    }

    ValueMatrix differenceZScores() {
        return byRater(standardised(differences(), "difference from the reference"));
    }

    ValueMatrix relativeToReference() {
        return byRater(differences().map((session, stimulus, difference) -> scaleTop - difference));
    }

    ValueMatrix withoutBias() {
        ValueMatrix values = ratings.byRater();
        double[] mos = new Moments(values).means();
        double[] bias = new double[values.rows];
        Arrays.setAll(bias, rater -> StatUtils.mean(values.offsets(rater, mos)));
        return values.minus(bias);
    }

    private ValueMatrix byRater(ValueMatrix bySession) {
        return bySession.merge(ratings.raters.size(), ratings::raterOf);
    }

    private ValueMatrix standardised(ValueMatrix values, String what) {
        double[] mean = new double[values.rows];
        double[] sd = new double[values.rows];
        for (int session = 0; session < values.rows; session++) {
            double[] row = values.row(session);
            mean[session] = StatUtils.mean(row);
            sd[session] = Numbers.varies(row) ? Numbers.sd(row) : Double.NaN;
            if (row.length == 1) {
                explain(session, "Left out", "there is only one " + what + ", and a z-score needs two.");
            } else if (row.length > 1 && Double.isNaN(sd[session])) {
                explain(
                        session,
                        "Left out",
                        "the " + what + " is " + Numbers.text(mean[session], 2) + " for all " + row.length
                                + " stimuli, so there is no variance to make z-scores from.");
            }
        }
        return values.map((session, stimulus, value) -> 100 * ((value - mean[session]) / sd[session] + 3) / 6);
    }

    /** The session's rating of the stimulus's reference minus the rating, for every stimulus that is no reference. */
    private ValueMatrix differences() {
        ValueMatrix values = ratings.bySession();
        noteReferences();
        int[] sessionOf = new int[values.size()];
        int[] stimulusOf = new int[values.size()];
        double[] difference = new double[values.size()];
        for (int session = 0; session < values.rows; session++) {
            Map<String, Double> references = referenceRatings(values, session);
            Map<String, Double> byName = new HashMap<>();
            for (int cell = values.start(session); cell < values.end(session); cell++) {
                byName.put(ratings.stimuli.get(values.stimulus(cell)).name(), values.value(cell));
            }
            Set<String> lacking = new LinkedHashSet<>();
            int tested = 0;
            int lost = 0;
            for (int cell = values.start(session); cell < values.end(session); cell++) {
                sessionOf[cell] = session;
                stimulusOf[cell] = values.stimulus(cell);
                difference[cell] = Double.NaN;
                RatedStimulus stimulus = ratings.stimuli.get(values.stimulus(cell));
                if (stimulus.reference()) {
                    continue;
                }
                tested++;
                Double reference = stimulus.comparedWith().isEmpty()
                        ? references.get(stimulus.source())
                        : byName.get(stimulus.comparedWith());
                if (reference == null) {
                    lost++;
                    lacking.add(stimulus.source().isEmpty() ? "an unnamed source" : stimulus.source());
                } else {
                    difference[cell] = reference - values.value(cell);
                }
            }
            if (tested == 0) {
                explain(session, "Left out", "only references were rated.");
            } else if (lost > 0) {
                explain(
                        session,
                        lost + " of " + Numbers.count(tested, "stimulus", "stimuli") + " left out",
                        "no rating of the reference of " + String.join(", ", lacking) + ".");
            }
        }
        return new ValueMatrix(values.rows, values.stimuli, sessionOf, stimulusOf, difference);
    }

    private Map<String, Double> referenceRatings(ValueMatrix values, int session) {
        return IntStream.range(values.start(session), values.end(session))
                .filter(cell -> ratings.stimuli.get(values.stimulus(cell)).reference())
                .boxed()
                .collect(Collectors.groupingBy(
                        cell -> ratings.stimuli.get(values.stimulus(cell)).source(),
                        Collectors.averagingDouble(values::value)));
    }

    private void noteReferences() {
        Map<String, Integer> perSource = new HashMap<>();
        Set<String> unlinked = new LinkedHashSet<>();
        for (RatedStimulus stimulus : ratings.stimuli) {
            if (stimulus.reference()) {
                perSource.merge(stimulus.source(), 1, Integer::sum);
            } else if (stimulus.comparedWith().isEmpty()) {
                unlinked.add(stimulus.source());
            }
        }
        for (String source : unlinked) {
            if (perSource.getOrDefault(source, 0) > 1) {
                remarks.note("Source '" + source + "' has more than one reference. Where a session rated"
                        + " several, the mean of those ratings is used.");
            }
        }
        if (perSource.isEmpty() && !ratings.stimuli.isEmpty()) {
            List<String> others = Stream.of(Method.values())
                    .filter(method -> !method.usesReferences())
                    .map(Method::id)
                    .toList();
            int last = others.size() - 1;
            remarks.note(
                    "No reference was rated, and this method compares each stimulus with its reference. The methods "
                            + String.join(", ", others.subList(0, last)) + " and " + others.get(last) + " need none.");
        }
    }

    private void explain(int session, String outcome, String cause) {
        String name = ratings.sessions.get(session).name();
        remarks.explain(
                ratings.raterOf(session), outcome + (name.isEmpty() ? "" : " in session " + name) + ": " + cause);
    }
}
