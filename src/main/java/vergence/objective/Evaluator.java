package vergence.objective;

import static vergence.objective.PairedScores.orNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.jspecify.annotations.Nullable;
import vergence.objective.Evaluation.Contest;
import vergence.objective.Evaluation.Fit;
import vergence.objective.Evaluation.MetricResult;
import vergence.objective.Evaluation.Sample;
import vergence.objective.Evaluation.Split;
import vergence.objective.Evaluation.Subset;

/** Works out an {@link Evaluation}. */
final class Evaluator {
    private static final int FEWEST_TO_CORRELATE = 3;
    private static final int FEWEST_TO_FIT = 5;
    private static final double SIGNIFICANCE = 0.05;

    private final List<Sample> samples;
    private final Map<Selection, Run> runs = new HashMap<>();

    private record Selection(String metric, List<Integer> rows) {}

    /** One metric on some of the samples. */
    private static final class Run {
        final double[] values;
        final double[] scores;
        final PairedScores raw;
        final boolean correlates;
        final double[] sroccReplicates;
        final @Nullable Logistic curve;

        Run(String metric, List<Sample> chosen) {
            values = chosen.stream()
                    .mapToDouble(sample -> PairedScores.orNaN(sample.metrics().get(metric)))
                    .toArray();
            scores = chosen.stream().mapToDouble(Sample::score).toArray();
            raw = new PairedScores(
                    values,
                    scores,
                    chosen.stream()
                            .mapToDouble(each -> PairedScores.orNaN(each.ci95()))
                            .toArray());
            correlates =
                    chosen.size() >= FEWEST_TO_CORRELATE && PairedScores.varies(values) && PairedScores.varies(scores);
            sroccReplicates = Bootstrap.replicates(raw, PairedScores::srocc);
            curve = correlates && chosen.size() >= FEWEST_TO_FIT ? LogisticFit.fourParameters(values, scores) : null;
        }
    }

    Evaluator(List<Sample> samples) {
        this.samples = samples;
    }

    Evaluation evaluate(List<String> metrics) {
        List<Contest> contests = new ArrayList<>();
        for (int first = 0; first < metrics.size(); first++) {
            for (int second = first + 1; second < metrics.size(); second++) {
                contest(metrics.get(first), metrics.get(second)).ifPresent(contests::add);
            }
        }
        return new Evaluation(metrics.stream().map(this::result).toList(), contests);
    }

    private List<Integer> rowsWith(List<String> metrics) {
        return IntStream.range(0, samples.size())
                .filter(row -> samples.get(row).metrics().keySet().containsAll(metrics))
                .boxed()
                .toList();
    }

    private Run run(String metric, List<Integer> rows) {
        return runs.computeIfAbsent(
                new Selection(metric, rows),
                selection -> new Run(metric, rows.stream().map(samples::get).toList()));
    }

    private MetricResult result(String metric) {
        List<Integer> rows = rowsWith(List.of(metric));
        int n = rows.size();
        Run run = run(metric, rows);
        if (!run.correlates) {
            String reason = n < FEWEST_TO_CORRELATE
                    ? "A correlation needs 3 stimuli with both a score and this metric, and there are " + n + "."
                    : "The metric, or the score, is the same for every stimulus.";
            return new MetricResult(metric, n, null, null, null, null, List.of(), reason);
        }
        return new MetricResult(
                metric,
                n,
                Bootstrap.estimate(run.raw.srocc(), run.sroccReplicates),
                Bootstrap.estimate(run.raw, PairedScores::krocc),
                run.curve == null ? null : fit(run, run.curve),
                n > FEWEST_TO_FIT ? fit(run, LogisticFit.fiveParameters(run.values, run.scores)) : null,
                splits(run, rows),
                n >= Bootstrap.FEWEST
                        ? null
                        : "There are only " + n + " stimuli. A curve needs more than it has parameters, and intervals"
                                + " and tests need " + Bootstrap.FEWEST + ".");
    }

    private static Fit fit(Run run, Logistic curve) {
        PairedScores mapped = run.raw.through(curve);
        return new Fit(
                curve,
                Bootstrap.estimate(mapped, PairedScores::plcc),
                Bootstrap.estimate(mapped, PairedScores::rmse),
                Bootstrap.estimate(mapped, PairedScores::mae),
                Bootstrap.estimate(mapped, PairedScores::outlierRatio));
    }

    private List<Split> splits(Run run, List<Integer> rows) {
        Map<String, Map<Subset, List<Integer>>> members = new LinkedHashMap<>();
        for (int i = 0; i < rows.size(); i++) {
            for (Subset subset : samples.get(rows.get(i)).subsets()) {
                members.computeIfAbsent(subset.by(), added -> new LinkedHashMap<>())
                        .computeIfAbsent(subset, added -> new ArrayList<>())
                        .add(i);
            }
        }
        return members.values().stream()
                .flatMap(levels -> levels.entrySet().stream())
                .map(level -> split(run, level.getKey(), level.getValue()))
                .toList();
    }

    private static Split split(Run run, Subset subset, List<Integer> members) {
        PairedScores raw =
                run.raw.rows(members.stream().mapToInt(Integer::intValue).toArray());
        PairedScores mapped = run.curve == null ? null : raw.through(run.curve);
        boolean enough = members.size() >= FEWEST_TO_CORRELATE;
        return new Split(
                subset,
                members.size(),
                enough && mapped != null ? orNull(mapped.plcc()) : null,
                enough ? orNull(raw.srocc()) : null,
                enough ? orNull(raw.krocc()) : null,
                mapped == null ? null : orNull(mapped.rmse()));
    }

    private Optional<Contest> contest(String first, String second) {
        List<Integer> rows = rowsWith(List.of(first, second));
        Run one = run(first, rows);
        Run other = run(second, rows);
        if (rows.size() < Bootstrap.FEWEST || one.curve == null || other.curve == null) {
            return Optional.empty();
        }
        // A metric of damage falls as quality rises, and is no worse for that.
        double oneSign = Math.signum(one.raw.srocc());
        double otherSign = Math.signum(other.raw.srocc());
        double[] gains = new double[one.sroccReplicates.length];
        Arrays.setAll(gains, i -> oneSign * one.sroccReplicates[i] - otherSign * other.sroccReplicates[i]);
        double gain = Math.abs(one.raw.srocc()) - Math.abs(other.raw.srocc());
        double p = Bootstrap.p(gains);
        double f = other.raw.through(other.curve).squaredError()
                / one.raw.through(one.curve).squaredError();
        String leader = gain > 0 ? first : second;
        return Optional.of(new Contest(
                first,
                second,
                rows.size(),
                Bootstrap.estimate(gain, gains),
                p,
                orNull(f),
                Double.isFinite(f) ? twoSidedP(f, rows.size() - 1) : null,
                p < SIGNIFICANCE ? leader : null));
    }

    private static double twoSidedP(double f, int freedom) {
        return Math.min(1, 2 * new FDistribution(null, freedom, freedom).cumulativeProbability(Math.min(f, 1 / f)));
    }
}
