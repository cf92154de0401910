package vergence.objective.metrics;

import vergence.objective.planes.LumaPlane;
import vergence.objective.planes.OpenCv;

/** The feature similarity index of Zhang, Zhang, Mou and Zhang (2011), on luma, with its automatic downsampling. */
public final class Fsim implements Metric.PerView {
    private static final double CONGRUENCY_CONSTANT = 0.85;
    private static final double GRADIENT_CONSTANT = 160;
    private static final double DOWNSAMPLED_SIDE = 256;

    private static final class Maps {
        final double[] congruency;
        final double[] gradient;

        Maps(LumaPlane plane) {
            int factor = (int) Math.max(1, Math.round(Math.min(plane.width(), plane.height()) / DOWNSAMPLED_SIDE));
            int width = (plane.width() + factor - 1) / factor;
            double[] picture = downsampled(plane, factor, width);
            congruency = PhaseCongruency.of(picture, width);
            gradient = scharrMagnitude(picture, width);
        }
    }

    @Override
    public String id() {
        return "fsim";
    }

    @Override
    public String title() {
        return "FSIM";
    }

    @Override
    public int smallestSide() {
        return 8;
    }

    @Override
    public double score(LumaPlane reference, LumaPlane test) {
        Maps x = reference.derived(Maps.class, Maps.class, () -> new Maps(reference));
        Maps y = new Maps(test);
        double weighted = 0;
        double weights = 0;
        double plain = 0;
        for (int i = 0; i < x.gradient.length; i++) {
            double likeness = likeness(x.congruency[i], y.congruency[i], CONGRUENCY_CONSTANT)
                    * likeness(x.gradient[i], y.gradient[i], GRADIENT_CONSTANT);
            double weight = Math.max(x.congruency[i], y.congruency[i]);
            weighted += weight * likeness;
            weights += weight;
            plain += likeness;
        }
        // Two blank frames, as in a fade to black, have no features to weight by.
        return weights > 0 ? weighted / weights : plain / x.gradient.length;
    }

    private static double likeness(double x, double y, double constant) {
        return (2 * x * y + constant) / (x * x + y * y + constant);
    }

    /** Box means about every {@code factor}th sample from the first, with black outside the picture. */
    private static double[] downsampled(LumaPlane plane, int factor, int width) {
        float[] samples = OpenCv.floats(plane.samples());
        int fullWidth = plane.width();
        int fullHeight = plane.height();
        int height = (fullHeight + factor - 1) / factor;
        int reachBack = (factor - 1) / 2;
        double[] means = new double[width * height];
        for (int y = 0; y < Math.min(fullHeight, height * factor - reachBack); y++) {
            int row = (y + reachBack) / factor * width;
            for (int x = 0; x < width; x++) {
                int from = x * factor - reachBack;
                double sum = 0;
                for (int column = Math.max(0, from); column < Math.min(fullWidth, from + factor); column++) {
                    sum += samples[y * fullWidth + column];
                }
                means[row + x] += sum / (factor * factor);
            }
        }
        return means;
    }

    /** With black outside the picture. */
    private static double[] scharrMagnitude(double[] picture, int width) {
        int height = picture.length / width;
        int stride = width + 2;
        double[] framed = new double[stride * (height + 2)];
        for (int y = 0; y < height; y++) {
            System.arraycopy(picture, y * width, framed, (y + 1) * stride + 1, width);
        }
        double[] magnitude = new double[picture.length];
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int at = (y + 1) * stride + x + 1;
                double falling = framed[at + stride + 1] - framed[at - stride - 1];
                double rising = framed[at - stride + 1] - framed[at + stride - 1];
                double across = 3 * (falling + rising) + 10 * (framed[at + 1] - framed[at - 1]);
                double down = 3 * (falling - rising) + 10 * (framed[at + stride] - framed[at - stride]);
                magnitude[y * width + x] = Math.sqrt(across * across + down * down) / 16;
            }
        }
        return magnitude;
    }
}
