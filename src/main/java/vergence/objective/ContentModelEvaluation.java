package vergence.objective;

import static vergence.objective.PairedScores.orNull;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * The content-aware model on sources that it was not trained on, beside two anchors with four free parameters that
 * predict nothing: they are fitted to the very scores that judge them.
 *
 * @param model trained on all the sources
 * @param oneCurve anchor A: one curve for all the sources, judged on all stimuli at once
 * @param oneCurveBySource the same curve judged on each source and averaged, as the model is
 * @param curvePerSource anchor B: each source's own curve, averaged
 * @param chosenForC in how many splits each feature was chosen for c, as {@code chosenForD} is for d
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record ContentModelEvaluation(
        ContentModel model,
        Indexes oneCurve,
        Indexes oneCurveBySource,
        Indexes curvePerSource,
        List<AtSize> sizes,
        Map<Feature, Integer> chosenForC,
        Map<Feature, Integer> chosenForD) {

    public static final int MOST_SPLITS = 200;
    public static final long SEED = 1;

    private static final int DEFAULT_SIZES = 3;

    /**
     * How well predictions meet the scores.
     *
     * @param rmse over n - 1
     */
    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    public record Indexes(
            @Nullable Double plcc,
            @Nullable Double srocc,
            @Nullable Double rmse,
            @Nullable Double mae,
            @Nullable Double outlierRatio) {

        static Indexes of(Logistic curve, List<RatedSource.Point> points) {
            var paired = new PairedScores(
                    RatedSource.column(points, point -> curve.at(point.psnr())),
                    RatedSource.column(points, RatedSource.Point::mos),
                    RatedSource.column(points, point -> PairedScores.orNaN(point.ci95())));
            return new Indexes(
                    orNull(paired.plcc()),
                    orNull(paired.srocc()),
                    orNull(Math.sqrt(paired.squaredError() / (paired.size() - 1))),
                    orNull(paired.mae()),
                    orNull(paired.outlierRatio()));
        }

        static Indexes mean(List<Indexes> all) {
            return summary(all, StatUtils::mean);
        }

        static Indexes sd(List<Indexes> all) {
            return summary(all, values -> values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values)));
        }

        private static Indexes summary(List<Indexes> all, ToDoubleFunction<double[]> statistic) {
            return new Indexes(
                    summary(all, Indexes::plcc, statistic),
                    summary(all, Indexes::srocc, statistic),
                    summary(all, Indexes::rmse, statistic),
                    summary(all, Indexes::mae, statistic),
                    summary(all, Indexes::outlierRatio, statistic));
        }

        private static @Nullable Double summary(
                List<Indexes> all, Function<Indexes, @Nullable Double> index, ToDoubleFunction<double[]> statistic) {
            return orNull(statistic.applyAsDouble(all.stream()
                    .mapToDouble(each -> PairedScores.orNaN(index.apply(each)))
                    .filter(Double::isFinite)
                    .toArray()));
        }
    }

    /**
     * The splits with one number of training sources. A split's indexes are the mean over its test sources.
     *
     * @param sampled whether there were too many splits to try them all
     */
    public record AtSize(int size, int splits, boolean sampled, Indexes mean, Indexes sd) {}

    /**
     * Trains and tests on each split.
     *
     * @param sizes of the training sets; if empty, the three largest that leave a source to test on
     */
    public static ContentModelEvaluation of(
            List<RatedSource> given, double bottom, double top, List<Integer> sizes, int mostSplits, long seed) {
        List<Integer> checked = checkedSizes(sizes, given.size(), mostSplits);
        List<RatedSource> sources = withSharedFeatures(given);
        ContentModel model = ContentModel.train(sources, bottom, top);
        Map<Feature, Integer> forC = noneChosen();
        Map<Feature, Integer> forD = noneChosen();
        List<AtSize> results = new ArrayList<>();
        for (int size : checked) {
            List<Indexes> splits = new ArrayList<>();
            for (List<Integer> training : TrainingSets.of(sources.size(), size, mostSplits, seed)) {
                ContentModel trained = ContentModel.of(
                        model.a(),
                        model.b(),
                        training.stream().map(sources::get).toList(),
                        training.stream().map(model.sources()::get).toList());
                count(forC, trained.c());
                count(forD, trained.d());
                List<RatedSource> unseen = IntStream.range(0, sources.size())
                        .filter(source -> !training.contains(source))
                        .mapToObj(sources::get)
                        .toList();
                splits.add(bySource(unseen, source -> trained.curve(source.features())));
            }
            boolean sampled = TrainingSets.possible(sources.size(), size) > splits.size();
            results.add(new AtSize(size, splits.size(), sampled, Indexes.mean(splits), Indexes.sd(splits)));
        }
        List<RatedSource.Point> all =
                sources.stream().flatMap(source -> source.points().stream()).toList();
        Logistic oneCurve = freeCurve(all);
        return new ContentModelEvaluation(
                model,
                Indexes.of(oneCurve, all),
                bySource(sources, source -> oneCurve),
                bySource(sources, source -> freeCurve(source.points())),
                results,
                forC,
                forD);
    }

    public int splits() {
        return sizes.stream().mapToInt(AtSize::splits).sum();
    }

    /** The sizes that {@link #of} would try. It lets a caller be refused before it measures anything. */
    public static List<Integer> checkedSizes(List<Integer> sizes, int sources, int mostSplits) {
        int least = ContentModel.FEWEST_SOURCES;
        if (sources <= least) {
            throw new UnusableDataException("Testing the content-aware model needs at least " + (least + 1)
                    + " sources, " + least + " to train on and one to test on. The number here is " + sources + ".");
        }
        if (sizes.stream().anyMatch(size -> size < least || size >= sources)) {
            throw new UnusableDataException(
                    "With " + sources + " sources, a training set holds from " + least + " to " + (sources - 1) + ".");
        }
        if (mostSplits < 1) {
            throw new UnusableDataException("At least one split of each size must be tried.");
        }
        return sizes.isEmpty()
                ? IntStream.range(Math.max(least, sources - DEFAULT_SIZES), sources)
                        .boxed()
                        .toList()
                : sizes.stream().distinct().toList();
    }

    /** Otherwise a split could choose a feature that its test source lacks. */
    private static List<RatedSource> withSharedFeatures(List<RatedSource> sources) {
        Set<Feature> shared = EnumSet.allOf(Feature.class);
        sources.forEach(source -> shared.retainAll(source.features().keySet()));
        return sources.stream()
                .map(source -> {
                    Map<Feature, Double> features = new EnumMap<>(Feature.class);
                    features.putAll(source.features());
                    features.keySet().retainAll(shared);
                    return new RatedSource(source.name(), features, source.points());
                })
                .toList();
    }

    private static Map<Feature, Integer> noneChosen() {
        Map<Feature, Integer> counts = new EnumMap<>(Feature.class);
        Arrays.stream(Feature.values()).forEach(feature -> counts.put(feature, 0));
        return counts;
    }

    private static void count(Map<Feature, Integer> counts, FeaturePair pair) {
        counts.merge(pair.first(), 1, Integer::sum);
        counts.merge(pair.second(), 1, Integer::sum);
    }

    private static Indexes bySource(List<RatedSource> sources, Function<RatedSource, Logistic> curve) {
        return Indexes.mean(sources.stream()
                .map(source -> Indexes.of(curve.apply(source), source.points()))
                .toList());
    }

    private static Logistic freeCurve(List<RatedSource.Point> points) {
        return LogisticFit.fourParameters(
                RatedSource.column(points, RatedSource.Point::psnr),
                RatedSource.column(points, RatedSource.Point::mos));
    }
}
