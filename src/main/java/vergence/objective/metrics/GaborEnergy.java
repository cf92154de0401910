package vergence.objective.metrics;

import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Scalar;
import vergence.objective.planes.LumaPlane;
import vergence.objective.planes.OpenCv;

/** How strongly a view stimulates the eye at each pixel: the summed magnitudes of four complex Gabor responses. */
final class GaborEnergy {
    private static final double CYCLES_PER_DEGREE = 3.67;

    /** What the picture's height subtends from three heights away. */
    private static final double DEGREES_PER_HEIGHT = 2 * Math.toDegrees(Math.atan(1 / 6.0));

    /** Gives a bandwidth of one octave. */
    private static final double SIGMA_PER_WAVELENGTH = 0.56;

    private static final int ORIENTATIONS = 4;

    private GaborEnergy() {}

    static float[] of(LumaPlane view) {
        double wavelength = view.height() / DEGREES_PER_HEIGHT / CYCLES_PER_DEGREE;
        double sigma = SIGMA_PER_WAVELENGTH * wavelength;
        Mat energy = new Mat(view.height(), view.width(), opencv_core.CV_32F, Scalar.all(0));
        Mat real = new Mat();
        Mat imaginary = new Mat();
        Mat part = new Mat();
        for (int orientation = 0; orientation < ORIENTATIONS; orientation++) {
            // A round Gaussian times a plane wave is the product of one complex filter across and one down.
            double angle = orientation * Math.PI / ORIENTATIONS;
            Wave across = Wave.of(sigma, Math.cos(angle) / wavelength);
            Wave down = Wave.of(sigma, Math.sin(angle) / wavelength);
            OpenCv.filter(view.samples(), real, across.cosine, down.cosine);
            OpenCv.filter(view.samples(), part, across.sine, down.sine);
            opencv_core.subtract(real, part, real);
            OpenCv.filter(view.samples(), imaginary, across.sine, down.cosine);
            OpenCv.filter(view.samples(), part, across.cosine, down.sine);
            opencv_core.add(imaginary, part, imaginary);
            opencv_core.magnitude(real, imaginary, part);
            opencv_core.add(energy, part, energy);
        }
        return OpenCv.floats(energy);
    }

    private record Wave(Mat cosine, Mat sine) {
        static Wave of(double sigma, double cyclesPerPixel) {
            int radius = (int) Math.ceil(3 * sigma);
            float[] cosine = new float[2 * radius + 1];
            float[] sine = new float[cosine.length];
            for (int x = -radius; x <= radius; x++) {
                double envelope = Math.exp(-x * x / (2 * sigma * sigma)) / (Math.sqrt(2 * Math.PI) * sigma);
                cosine[x + radius] = (float) (envelope * Math.cos(2 * Math.PI * cyclesPerPixel * x));
                sine[x + radius] = (float) (envelope * Math.sin(2 * Math.PI * cyclesPerPixel * x));
            }
            return new Wave(OpenCv.matrix(cosine, 1), OpenCv.matrix(sine, 1));
        }
    }
}
