package vergence.objective.cnn;

import java.util.Arrays;
import java.util.Random;

/** The network's numbers, in the order in which a model file holds them. The last four are measured and not learned. */
enum Part {
    CONV1(64, 1, 2, 3, 3),
    CONV1_BIAS(64),
    NORM1_SCALE(64),
    NORM1_SHIFT(64),
    CONV2(128, 64, 2, 3, 3),
    CONV2_BIAS(128),
    NORM2_SCALE(128),
    NORM2_SHIFT(128),
    FC1(512, 128),
    FC1_BIAS(512),
    FC2(1, 512),
    FC2_BIAS(1),
    NORM1_MEAN(64),
    NORM1_VARIANCE(64),
    NORM2_MEAN(128),
    NORM2_VARIANCE(128);

    static final int LEARNED = NORM1_MEAN.offset();
    static final int ALL = NORM2_VARIANCE.offset() + NORM2_VARIANCE.size();
    static final int FEATURES = FC1_BIAS.size();
    static final double NORM_EPSILON = 1e-5;

    @SuppressWarnings("ImmutableEnumChecker") // Only copies leave this class.
    private final long[] shape;

    Part(long... shape) {
        this.shape = shape;
    }

    long[] shape() {
        return shape.clone();
    }

    int size() {
        return (int) Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    }

    int offset() {
        return Arrays.stream(values())
                .takeWhile(part -> part != this)
                .mapToInt(Part::size)
                .sum();
    }

    /** As PyTorch starts its layers: weights uniform within one over the root of their inputs, and norms neutral. */
    static Floats initial(long seed) {
        Random random = new Random(seed);
        float[] values = new float[ALL];
        for (Part part : values()) {
            double bound = part.shape.length == 1 ? 0 : Math.sqrt((double) part.shape[0] / part.size());
            boolean one =
                    part == NORM1_SCALE || part == NORM2_SCALE || part == NORM1_VARIANCE || part == NORM2_VARIANCE;
            int end = part.offset() + part.size();
            for (int i = part.offset(); i < end; i++) {
                values[i] = one ? 1 : (float) (bound * (2 * random.nextDouble() - 1));
            }
        }
        return new Floats(values);
    }
}
