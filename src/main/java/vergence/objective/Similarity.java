package vergence.objective;

import static org.bytedeco.opencv.global.opencv_core.CV_32F;
import static org.bytedeco.opencv.global.opencv_core.add;
import static org.bytedeco.opencv.global.opencv_core.addWeighted;
import static org.bytedeco.opencv.global.opencv_core.divide;
import static org.bytedeco.opencv.global.opencv_core.multiply;
import static org.bytedeco.opencv.global.opencv_core.subtract;
import static org.bytedeco.opencv.global.opencv_core.sumElems;

import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Rect;

/**
 * SSIM at one scale, averaged over the positions where the window lies wholly inside the picture.
 *
 * <p>It works on the sum s and the difference d of the two pictures. Then the luminance term is 1 - 2 mean(d)² /
 * (mean(s)² + mean(d)² + 2 C1), and the contrast-structure term is the same with variances and C2. That takes four
 * blurs where the usual form takes five, and single precision loses nothing where the pictures are nearly equal.
 *
 * @param contrastStructure the mean without the luminance term
 */
record Similarity(double ssim, double contrastStructure) {
    static final int WINDOW = 11;
    static final double C1 = 0.01 * 255 * 0.01 * 255;
    static final double C2 = 0.03 * 255 * 0.03 * 255;

    /** A strip's intermediate pictures stay in the processor's cache, where a whole frame's would not. */
    private static final int STRIP_ROWS = 90;

    private static final int MID_GREY = 128;

    private record Against(Plane reference) {}

    /** Shared by SSIM and the first scale of MS-SSIM. */
    static Similarity of(Plane reference, Plane test) {
        return test.derived(new Against(reference), Similarity.class, () -> of(reference.samples(), test.samples()));
    }

    static Similarity of(Mat reference, Mat test) {
        int rows = reference.rows() - WINDOW + 1;
        Strips strips = new Strips();
        for (int top = 0; top < rows; top += STRIP_ROWS) {
            int end = Math.min(top + STRIP_ROWS, rows) + WINDOW - 1;
            strips.include(reference.rowRange(top, end), test.rowRange(top, end));
        }
        double positions = (double) rows * (reference.cols() - WINDOW + 1);
        return new Similarity(1 - strips.ssimLoss / positions, 1 - strips.contrastStructureLoss / positions);
    }

    static Mat window() {
        return opencv_imgproc.getGaussianKernel(WINDOW, 1.5, CV_32F);
    }

    /** Sums what each position lacks to a perfect score. */
    private static final class Strips {
        private final Mat window = window();
        private final Mat first = new Mat();
        private final Mat second = new Mat();
        private final Mat sumMean = new Mat();
        private final Mat sumVariance = new Mat();
        private final Mat differenceMean = new Mat();
        private final Mat differenceVariance = new Mat();
        private double ssimLoss;
        private double contrastStructureLoss;

        void include(Mat reference, Mat test) {
            // Centring keeps the squares small, and so the variances exact.
            reference.convertTo(first, CV_32F, 1, -MID_GREY);
            test.convertTo(second, CV_32F, 1, -MID_GREY);
            subtract(first, second, differenceVariance);
            add(first, second, first);
            moments(first, sumMean, sumVariance);
            moments(differenceVariance, differenceMean, first);
            Mat contrastStructure = loss(sumVariance, first, C2);

            sumMean.convertTo(sumMean, CV_32F, 1, 2 * MID_GREY);
            multiply(sumMean, sumMean, sumMean);
            // The last call to moments left the squared mean of the difference in second.
            Mat luminance = loss(sumMean, second, C1);

            double lost = sumElems(contrastStructure).get(0);
            contrastStructureLoss += lost;
            ssimLoss += lost + sumElems(luminance).get(0) - luminance.dot(contrastStructure);
        }

        /** Overwrites the values. */
        private void moments(Mat values, Mat mean, Mat variance) {
            OpenCv.filter(values, mean, window, window);
            multiply(values, values, values);
            OpenCv.filter(values, variance, window, window);
            multiply(mean, mean, second);
            subtract(variance, second, variance);
        }

        /** Overwrites the first matrix, and returns the part of it where the window fits. */
        private static Mat loss(Mat ofSum, Mat ofDifference, double constant) {
            addWeighted(ofSum, 0.5, ofDifference, 0.5, constant, ofSum);
            divide(ofDifference, ofSum, ofSum);
            return ofSum.apply(new Rect(WINDOW / 2, WINDOW / 2, ofSum.cols() - WINDOW + 1, ofSum.rows() - WINDOW + 1));
        }
    }
}
