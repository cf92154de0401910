package vergence.objective;

import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import vergence.analysis.Correlations;

/**
 * A parameter of the curve as a linear function of two content features.
 *
 * @param correlation of the function with the parameter, on the sources that it was fitted to
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record FeaturePair(
        Feature first, double firstWeight, Feature second, double secondWeight, double intercept, double correlation) {

    /** Two features this alike are one feature, and their weights would be noise. */
    private static final double COLLINEAR = 1 - 1e-9;

    /** Tries every pair of features that all the sources have. Of equally good pairs it takes the first. */
    static FeaturePair best(List<RatedSource> sources, double[] parameter) {
        List<Feature> usable = Arrays.stream(Feature.values())
                .filter(feature -> PairedScores.varies(column(sources, feature)))
                .toList();
        FeaturePair best = null;
        for (int i = 0; i < usable.size(); i++) {
            for (int j = i + 1; j < usable.size(); j++) {
                FeaturePair pair = fit(sources, usable.get(i), usable.get(j), parameter);
                if (Double.isFinite(pair.correlation) && (best == null || pair.correlation > best.correlation)) {
                    best = pair;
                }
            }
        }
        if (best == null) {
            throw new UnusableDataException("No two content features are known for all the training sources and differ"
                    + " between them. Use sources with different content.");
        }
        return best;
    }

    private static double[] column(List<RatedSource> sources, Feature feature) {
        return sources.stream()
                .mapToDouble(source -> source.features().getOrDefault(feature, Double.NaN))
                .toArray();
    }

    /** Least squares in standardised form, since the features' sizes differ by orders of magnitude. */
    private static FeaturePair fit(List<RatedSource> sources, Feature first, Feature second, double[] y) {
        double[] u = column(sources, first);
        double[] v = column(sources, second);
        double between = Correlations.pearson(u, v);
        double apart = Math.abs(between) > COLLINEAR ? Double.NaN : 1 - between * between;
        double withU = PairedScores.varies(y) ? Correlations.pearson(u, y) : 0;
        double withV = PairedScores.varies(y) ? Correlations.pearson(v, y) : 0;
        double shareU = (withU - between * withV) / apart;
        double shareV = (withV - between * withU) / apart;
        double weightU = shareU * Math.sqrt(StatUtils.variance(y) / StatUtils.variance(u));
        double weightV = shareV * Math.sqrt(StatUtils.variance(y) / StatUtils.variance(v));
        return new FeaturePair(
                first,
                weightU,
                second,
                weightV,
                StatUtils.mean(y) - weightU * StatUtils.mean(u) - weightV * StatUtils.mean(v),
                Math.sqrt(Math.max(0, Math.min(1, shareU * withU + shareV * withV))));
    }

    double at(Map<Feature, Double> features) {
        return intercept + firstWeight * value(features, first) + secondWeight * value(features, second);
    }

    private static double value(Map<Feature, Double> features, Feature feature) {
        Double value = features.get(feature);
        if (value == null) {
            throw new UnusableDataException("The model needs the feature " + feature.id() + ", which this clip does not"
                    + " have. A single frame has no TI, and 2D video has no skewness or kurtosis of disparity.");
        }
        return value;
    }
}
