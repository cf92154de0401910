package vergence.objective.cnn;

import java.util.Arrays;

/** Pools the segments of one clip, plainly and weighted by their motion. */
final class Fusion {
    /** A clip's standardised score, and its features scaled to sum to one. */
    record Pooled(double score, Floats features) {}

    private final Sum plain = new Sum();
    private final Sum weighted = new Sum();

    private static final class Sum {
        final double[] features = new double[Part.FEATURES];
        double score;
        double weight;

        void add(Network.Output segment, double by) {
            weight += by;
            score += by * segment.meanScore();
            Arrays.setAll(features, i -> features[i] + by * segment.features[i]);
        }

        Pooled pooled() {
            double norm = Arrays.stream(features).map(Math::abs).sum();
            float[] scaled = new float[features.length];
            for (int i = 0; norm > 0 && i < scaled.length; i++) {
                scaled[i] = (float) (features[i] / norm);
            }
            return new Pooled(score / weight, new Floats(scaled));
        }
    }

    void add(Network.Output segment, double motion) {
        plain.add(segment, 1);
        weighted.add(segment, motion);
    }

    boolean still() {
        return weighted.weight == 0;
    }

    /** The share of the fused score that a segment with this motion has. */
    double share(double motion) {
        return still() ? 1 / plain.weight : motion / weighted.weight;
    }

    Pooled mean() {
        return plain.pooled();
    }

    Pooled fused() {
        return (still() ? plain : weighted).pooled();
    }
}
