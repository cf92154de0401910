package vergence.objective.metrics;

import static org.bytedeco.opencv.global.opencv_core.BORDER_REPLICATE;
import static org.bytedeco.opencv.global.opencv_core.CMP_GT;
import static org.bytedeco.opencv.global.opencv_core.CV_32F;
import static org.bytedeco.opencv.global.opencv_core.addWeighted;
import static org.bytedeco.opencv.global.opencv_core.compare;
import static org.bytedeco.opencv.global.opencv_core.copyMakeBorder;
import static org.bytedeco.opencv.global.opencv_core.divide;
import static org.bytedeco.opencv.global.opencv_core.max;
import static org.bytedeco.opencv.global.opencv_core.multiply;

import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Scalar;
import vergence.objective.planes.LumaPlane;
import vergence.objective.planes.OpenCv;

/** The cyclopean model's matcher: each left pixel takes the whole-pixel shift of the right view with the best SSIM. */
final class SsimMatcher {
    /** The authors search 25 pixels in views that are 640 wide. */
    private static final double REACH_PER_WIDTH = 25.0 / 640;

    private SsimMatcher() {}

    /** A view with its windowed statistics, widened at both sides by repeating its edge. */
    private static final class Windowed {
        final Mat samples = new Mat();
        final Mat mean = new Mat();
        final Mat squaredMean = new Mat();
        final Mat variance = new Mat();

        Windowed(LumaPlane plane, int margin, Mat window) {
            Mat floats = new Mat();
            plane.samples().convertTo(floats, CV_32F);
            copyMakeBorder(floats, samples, 0, 0, margin, margin, BORDER_REPLICATE);
            OpenCv.filter(samples, mean, window, window);
            multiply(mean, mean, squaredMean);
            multiply(samples, samples, floats);
            OpenCv.filter(floats, variance, window, window);
            addWeighted(variance, 1, squaredMean, -1, 0, variance);
        }
    }

    /** How far to the left each pixel of the left view lies in the right view. Ties go to the smaller shift. */
    static float[] disparity(LumaPlane leftView, LumaPlane rightView) {
        int width = leftView.width();
        int reach = (int) Math.round(width * REACH_PER_WIDTH);
        Mat window = Similarity.window();
        Windowed left = new Windowed(leftView, 0, window);
        Windowed right = new Windowed(rightView, reach, window);
        Mat best = new Mat(leftView.height(), width, CV_32F, Scalar.all(-2));
        Mat disparity = new Mat(leftView.height(), width, CV_32F, Scalar.all(0));
        Mat ssim = new Mat();
        Mat term = new Mat();
        Mat better = new Mat();
        for (int step = 0; step <= 2 * reach; step++) {
            int shift = step % 2 == 0 ? -step / 2 : (step + 1) / 2;
            int from = reach - shift;
            multiply(left.samples, right.samples.colRange(from, from + width), term);
            OpenCv.filter(term, ssim, window, window);
            multiply(left.mean, right.mean.colRange(from, from + width), term);
            addWeighted(ssim, 2, term, -2, Similarity.C2, ssim);
            term.convertTo(term, CV_32F, 2, Similarity.C1);
            multiply(ssim, term, ssim);
            addWeighted(left.squaredMean, 1, right.squaredMean.colRange(from, from + width), 1, Similarity.C1, term);
            divide(ssim, term, ssim);
            addWeighted(left.variance, 1, right.variance.colRange(from, from + width), 1, Similarity.C2, term);
            divide(ssim, term, ssim);
            compare(ssim, best, better, CMP_GT);
            max(ssim, best, best);
            disparity.setTo(new Mat(1, 1, CV_32F, Scalar.all(shift)), better);
        }
        return OpenCv.floats(disparity);
    }
}
