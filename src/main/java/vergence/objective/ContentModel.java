package vergence.objective;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The content-aware PSNR model: MOS is a logistic of PSNR from a to b, whose steepness c and midpoint d each follow
 * from two content features.
 *
 * @param sources what it was trained on
 */
public record ContentModel(double a, double b, FeaturePair c, FeaturePair d, List<SourceFit> sources) {
    /** A pair has three coefficients, so every pair would fit three sources perfectly. */
    public static final int FEWEST_SOURCES = 4;

    /** The anchors' curves have four free parameters. */
    private static final int FEWEST_STIMULI = 4;

    /** The share of the rating scale that lies beyond each end of the curve. */
    private static final double MARGIN = 0.1;

    /** A source's own best curve between the model's ends. */
    public record SourceFit(String source, int n, double c, double d, Map<Feature, Double> features) {}

    /**
     * A predicted MOS, with the curve behind it.
     *
     * @param warnings why it should not be trusted
     */
    public record Prediction(double score, double psnr, double c, double d, List<String> warnings) {}

    /**
     * Trains on all the sources.
     *
     * @param bottom of the rating scale, as is {@code top}
     */
    public static ContentModel train(List<RatedSource> sources, double bottom, double top) {
        checkSourceCount(sources.size());
        if (!Double.isFinite(top - bottom) || top <= bottom) {
            throw new UnusableDataException("The top of the rating scale must lie above its bottom.");
        }
        sources.forEach(source -> check(source, bottom, top));
        double a = bottom + MARGIN * (top - bottom);
        double b = top - MARGIN * (top - bottom);
        return of(a, b, sources, sources.stream().map(each -> fit(each, a, b)).toList());
    }

    public static void checkSourceCount(int count) {
        if (count < FEWEST_SOURCES) {
            throw new UnusableDataException("The content-aware model needs at least " + FEWEST_SOURCES + " sources, and"
                    + " there " + (count == 1 ? "is " : "are ") + count + ". With fewer, every pair"
                    + " of features fits perfectly and none can be chosen.");
        }
    }

    static ContentModel of(double a, double b, List<RatedSource> sources, List<SourceFit> fits) {
        return new ContentModel(
                a,
                b,
                FeaturePair.best(
                        sources, fits.stream().mapToDouble(SourceFit::c).toArray()),
                FeaturePair.best(
                        sources, fits.stream().mapToDouble(SourceFit::d).toArray()),
                fits);
    }

    private static void check(RatedSource source, double bottom, double top) {
        if (source.points().size() < FEWEST_STIMULI
                || !PairedScores.varies(RatedSource.column(source.points(), RatedSource.Point::psnr))) {
            throw new UnusableDataException("The source " + source.name() + " needs at least " + FEWEST_STIMULI
                    + " scored stimuli that differ in PSNR. It has "
                    + source.points().size() + ".");
        }
        for (RatedSource.Point point : source.points()) {
            if (point.mos() < bottom || point.mos() > top) {
                throw new UnusableDataException("The score of " + point.stimulus() + " is " + point.mos()
                        + ", outside the rating scale from " + bottom + " to " + top + ".");
            }
        }
    }

    private static SourceFit fit(RatedSource source, double a, double b) {
        Logistic curve = LogisticFit.between(
                a,
                b,
                RatedSource.column(source.points(), RatedSource.Point::psnr),
                RatedSource.column(source.points(), RatedSource.Point::mos));
        return new SourceFit(source.name(), source.points().size(), curve.c(), curve.d(), source.features());
    }

    /** The curve that it predicts for content with these features. */
    public Logistic curve(Map<Feature, Double> features) {
        return new Logistic(a, b, c.at(features), d.at(features), 0);
    }

    public Prediction predict(Map<Feature, Double> features, double psnr) {
        Logistic curve = curve(features);
        List<String> warnings = new ArrayList<>();
        if (curve.c() <= 0) {
            warnings.add("For this content the model has quality fall as PSNR rises, so its score means nothing.");
        }
        Stream.of(c.first(), c.second(), d.first(), d.second()).distinct().forEach(feature -> {
            DoubleSummaryStatistics seen = sources.stream()
                    .mapToDouble(source -> source.features().getOrDefault(feature, Double.NaN))
                    .summaryStatistics();
            double value = features.getOrDefault(feature, Double.NaN);
            if (value < seen.getMin() || value > seen.getMax()) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "%s is %.4g, outside the %.4g to %.4g of the training sources.",
                        feature.title(),
                        value,
                        seen.getMin(),
                        seen.getMax()));
            }
        });
        return new Prediction(curve.at(psnr), psnr, curve.c(), curve.d(), warnings);
    }
}
