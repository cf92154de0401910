package vergence.analysis;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import vergence.dataset.RatingFile;
import vergence.dataset.ReadOptions;

/** A panel to try methods on, with a row for each rater and NaN for a stimulus that they did not see. */
public record Panel(List<double[]> rows, int lowest, int highest) {
    /** The ways of rating badly that are simulated. */
    public enum Bad {
        RANDOM,
        CONSTANT,
        REVERSED
    }

    public static Panel read(Path file, ReadOptions options, int lowest, int highest) throws IOException {
        RatingTable table = RatingFile.read(file, file.toString(), options).table();
        List<RatedStimulus> stimuli = table.stimuli();
        Map<String, double[]> rows = new LinkedHashMap<>();
        table.forEach(
                table.scales().get(0),
                rating ->
                        rows.computeIfAbsent(rating.rater(), rater -> PanelEstimate.filled(stimuli.size(), Double.NaN))[
                                        stimuli.indexOf(rating.stimulus())] =
                                rating.score());
        return new Panel(List.copyOf(rows.values()), lowest, highest);
    }

    /** True qualities, spread evenly over all but the outer tenths of a scale. */
    public static double[] qualities(int stimuli, int lowest, int highest, Random random) {
        return random.doubles(stimuli, 0.1, 0.9)
                .map(share -> lowest + share * (highest - lowest))
                .toArray();
    }

    /** Simulated attentive raters: biases have an SD of 7.5% of the scale, and each one's noise is from 10% to 20%. */
    public static Panel simulated(double[] qualities, int raters, int lowest, int highest, Random random) {
        List<double[]> rows = new ArrayList<>();
        for (int rater = 0; rater < raters; rater++) {
            double bias = 0.075 * (highest - lowest) * random.nextGaussian();
            double noise = (highest - lowest) * random.nextDouble(0.1, 0.2);
            rows.add(Arrays.stream(qualities)
                    .map(quality -> quality + bias + noise * random.nextGaussian())
                    .toArray());
        }
        return new Panel(rows, lowest, highest);
    }

    /** With every rating moved to the nearest step of the scale. */
    public Panel rounded() {
        return new Panel(
                rows.stream()
                        .map(row -> Arrays.stream(row)
                                .map(rating -> Math.max(lowest, Math.min(highest, Math.rint(rating))))
                                .toArray())
                        .toList(),
                lowest,
                highest);
    }

    /** With simulated raters of these kinds, in turn, added at the end until they are this share of the panel. */
    public Panel withBad(double share, List<Bad> kinds, Random random) {
        List<double[]> all = new ArrayList<>(rows);
        for (int added = 0; added < Math.round(rows.size() * share / (1 - share)); added++) {
            Bad kind = kinds.get(added % kinds.size());
            int favourite = random.nextInt((lowest + highest) / 2, highest + 1);
            all.add(Arrays.stream(rows.get(random.nextInt(rows.size())))
                    .map(rating -> Double.isNaN(rating)
                            ? rating
                            : switch (kind) {
                                case RANDOM -> random.nextInt(lowest, highest + 1);
                                case CONSTANT -> favourite;
                                case REVERSED -> lowest + highest - rating;
                            })
                    .toArray());
        }
        return new Panel(all, lowest, highest);
    }

    /** With each rater keeping a random share of their stimuli. */
    public Panel thinned(double share, Random random) {
        List<double[]> thinned = new ArrayList<>();
        for (double[] row : rows) {
            List<Integer> seen = new ArrayList<>(IntStream.range(0, row.length)
                    .filter(i -> !Double.isNaN(row[i]))
                    .boxed()
                    .toList());
            Collections.shuffle(seen, random);
            double[] kept = PanelEstimate.filled(row.length, Double.NaN);
            seen.subList(0, (int) Math.round(share * seen.size())).forEach(i -> kept[i] = row[i]);
            thinned.add(kept);
        }
        return new Panel(thinned, lowest, highest);
    }

    public Panel first(int raters) {
        return new Panel(rows.subList(0, raters), lowest, highest);
    }

    public ScaleResult score(Method method) {
        return score(method, Screen.NONE);
    }

    public ScaleResult score(Method method, Screen screen) {
        return Tables.score(Tables.of(rows.toArray(double[][]::new)), method, screen);
    }

    /** In the order of the columns; NaN where there is none. */
    public double[] scores(ScaleResult result) {
        double[] scores = PanelEstimate.filled(rows.get(0).length, Double.NaN);
        for (StimulusScore score : result.stimuli()) {
            scores[column(score)] = score.score() == null ? Double.NaN : score.score();
        }
        return scores;
    }

    public double[] scores(Method method) {
        return scores(score(method));
    }

    /** The share of the crowd method's intervals that hold the true quality. */
    public double coverage(double[] qualities) {
        return score(Method.CROWD).stimuli().stream()
                .filter(score -> score.ci95() != null)
                .mapToInt(score -> score.score() != null
                                && score.ci95() != null
                                && Math.abs(score.score() - qualities[column(score)]) <= score.ci95()
                        ? 1
                        : 0)
                .average()
                .orElseThrow();
    }

    private static int column(StimulusScore score) {
        return Integer.parseInt(score.stimulus().name().substring(1));
    }

    /** Over the stimuli that have both. */
    public static double rmse(double[] scores, double[] target) {
        return Math.sqrt(IntStream.range(0, target.length)
                .mapToDouble(i -> Numbers.square(scores[i] - target[i]))
                .filter(Double::isFinite)
                .average()
                .orElseThrow());
    }

    public static double pearson(double[] scores, double[] target) {
        int[] both = IntStream.range(0, target.length)
                .filter(i -> Double.isFinite(scores[i] + target[i]))
                .toArray();
        return Correlations.pearson(
                IntStream.of(both).mapToDouble(i -> scores[i]).toArray(),
                IntStream.of(both).mapToDouble(i -> target[i]).toArray());
    }
}
