package vergence.objective;

import static org.bytedeco.opencv.global.opencv_core.CV_32F;

import java.util.EnumMap;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Rect;
import vergence.objective.planes.LumaPlane;

/** The content features of one frame. Moments divide by the number of pixels, and are NaN where undefined. */
final class FrameFeatures {
    private static final double SOBEL_SCALE = 1 / 8.0;

    private FrameFeatures() {}

    /** The SD of the Sobel magnitude, where the kernel lies inside the picture. */
    static double spatialInformation(LumaPlane view) {
        Mat across = new Mat();
        Mat down = new Mat();
        opencv_imgproc.Sobel(view.samples(), across, CV_32F, 1, 0);
        opencv_imgproc.Sobel(view.samples(), down, CV_32F, 0, 1);
        opencv_core.magnitude(across, down, across);
        return SOBEL_SCALE * sd(across.apply(new Rect(1, 1, view.width() - 2, view.height() - 2)));
    }

    /** The SD of the change since the frame before. */
    static double temporalInformation(LumaPlane view, LumaPlane before) {
        Mat change = new Mat();
        opencv_core.subtract(view.samples(), before.samples(), change, new Mat(), CV_32F);
        return sd(change);
    }

    private static double sd(Mat values) {
        Mat sd = new Mat();
        opencv_core.meanStdDev(values, new Mat(), sd);
        return new DoublePointer(sd.data()).get();
    }

    static Map<Feature, Double> ofDisparity(DisparityMap map) {
        double[] valid = map.valid();
        Shape disparity = Shape.of(valid);
        Shape laplacian = Shape.of(map.laplacian());
        Map<Feature, Double> features = new EnumMap<>(Feature.class);
        features.put(Feature.DISPARITY_MEAN, disparity.mean);
        features.put(Feature.DISPARITY_MEDIAN, new Median().evaluate(valid));
        features.put(Feature.DISPARITY_SD, disparity.sd);
        features.put(Feature.DISPARITY_KURTOSIS, disparity.kurtosis);
        features.put(Feature.DISPARITY_SKEWNESS, disparity.skewness);
        features.put(Feature.LAPLACIAN_MEAN, laplacian.mean);
        features.put(Feature.LAPLACIAN_SD, laplacian.sd);
        features.put(Feature.LAPLACIAN_KURTOSIS, laplacian.kurtosis);
        features.put(Feature.LAPLACIAN_SKEWNESS, laplacian.skewness);
        return features;
    }

    /** Commons Math's kurtosis and skewness are corrected for sample size, which the model's are not. */
    private record Shape(double mean, double sd, double kurtosis, double skewness) {
        static Shape of(double[] values) {
            double mean = StatUtils.mean(values);
            double second = 0;
            double third = 0;
            double fourth = 0;
            for (double value : values) {
                double square = (value - mean) * (value - mean);
                second += square;
                third += square * (value - mean);
                fourth += square * square;
            }
            double variance = second / values.length;
            return new Shape(
                    mean,
                    Math.sqrt(variance),
                    fourth / values.length / (variance * variance),
                    third / values.length / Math.pow(variance, 1.5));
        }
    }
}
