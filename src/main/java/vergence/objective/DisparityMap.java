package vergence.objective;

import static org.bytedeco.opencv.global.opencv_core.BORDER_REPLICATE;
import static org.bytedeco.opencv.global.opencv_core.CV_32F;
import static org.bytedeco.opencv.global.opencv_core.CV_8U;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_calib3d.StereoSGBM;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Size;
import vergence.objective.planes.LumaPlane;
import vergence.objective.planes.OpenCv;

/**
 * The disparity of the left view, by OpenCV's semi-global matcher: how far to the left each point lies in the right
 * view, in pixels of the clip. It is positive in front of the screen, and NaN where no match can be trusted.
 */
final class DisparityMap {
    /** The cost grows with the cube of the width, so wider views are matched at this one. */
    private static final int WIDEST = 640;

    /** The search reaches an eighth of the width to each side. */
    private static final int WIDTHS_PER_REACH = 8;

    private static final int BLOCK = 5;
    private static final int SMALL_STEP_PENALTY = 8 * BLOCK * BLOCK;
    private static final int LARGE_STEP_PENALTY = 32 * BLOCK * BLOCK;
    private static final int LEFT_RIGHT_TOLERANCE = 1;
    private static final int GRADIENT_CAP = 63;
    private static final int UNIQUENESS_PERCENT = 10;
    private static final int SPECKLE_AREA = 100;
    private static final int SPECKLE_RANGE = 2;
    private static final float STEPS_PER_PIXEL = 16;
    private static final int TEXTURE_WINDOW = 9;

    /** A mean horizontal Sobel response below this is a blank area, to which the matcher gives any disparity. */
    private static final float LEAST_TEXTURE = 0.5f;

    final int width;
    final float[] values;

    private DisparityMap(int width, float[] values) {
        this.width = width;
        this.values = values;
    }

    /** Needs {@link OpenCv#loadStereoMatcher}. */
    static DisparityMap of(LumaPlane leftView, LumaPlane rightView) {
        Mat left = reduced(leftView);
        Mat right = reduced(rightView);
        int width = left.cols();
        if (opencv_core.norm(left, right) == 0) {
            // In 2D video, the matcher's interpolation between pixels would pass for depth.
            return new DisparityMap(width, new float[width * left.rows()]);
        }
        int reach = 16 * (int) Math.ceil(width / (16.0 * WIDTHS_PER_REACH));
        Mat matched = new Mat();
        StereoSGBM.create(
                        -reach,
                        2 * reach,
                        BLOCK,
                        SMALL_STEP_PENALTY,
                        LARGE_STEP_PENALTY,
                        LEFT_RIGHT_TOLERANCE,
                        GRADIENT_CAP,
                        UNIQUENESS_PERCENT,
                        SPECKLE_AREA,
                        SPECKLE_RANGE,
                        StereoSGBM.MODE_SGBM)
                .compute(widened(left, reach), widened(right, reach), matched);
        float[] values = OpenCv.floats(matched.colRange(reach, reach + width));
        float[] texture = texture(left);
        float scale = (float) leftView.width() / width;
        for (int i = 0; i < values.length; i++) {
            float disparity = values[i] / STEPS_PER_PIXEL;
            float there = i % width - disparity;
            boolean valid = disparity > -reach && there > -1 && there < width && texture[i] >= LEAST_TEXTURE;
            values[i] = valid ? disparity * scale : Float.NaN;
        }
        return new DisparityMap(width, values);
    }

    /** The view in 8 bits, at the size at which it is matched. */
    static Mat reduced(LumaPlane view) {
        Mat bytes = new Mat();
        view.samples().convertTo(bytes, CV_8U);
        if (view.width() <= WIDEST) {
            return bytes;
        }
        Mat small = new Mat();
        int height = Math.max(1, Math.round((float) view.height() * WIDEST / view.width()));
        opencv_imgproc.resize(bytes, small, new Size(WIDEST, height), 0, 0, opencv_imgproc.INTER_AREA);
        return small;
    }

    /** The matcher skips the columns for which any part of its search would leave the picture. */
    private static Mat widened(Mat view, int margin) {
        Mat wide = new Mat();
        opencv_core.copyMakeBorder(view, wide, 0, 0, margin, margin, BORDER_REPLICATE);
        return wide;
    }

    private static float[] texture(Mat view) {
        Mat slope = new Mat();
        opencv_imgproc.Sobel(view, slope, CV_32F, 1, 0);
        Mat mean = new Mat();
        opencv_imgproc.blur(opencv_core.abs(slope).asMat(), mean, new Size(TEXTURE_WINDOW, TEXTURE_WINDOW));
        return OpenCv.floats(mean);
    }

    double[] valid() {
        return defined(IntStream.range(0, values.length).mapToDouble(i -> values[i]));
    }

    /** The four neighbours less four times the centre, where all five are valid. */
    double[] laplacian() {
        return defined(IntStream.range(width, values.length - width)
                .filter(i -> i % width > 0 && i % width < width - 1)
                .mapToDouble(i -> (double) values[i - 1]
                        + values[i + 1]
                        + values[i - width]
                        + values[i + width]
                        - 4.0 * values[i]));
    }

    private static double[] defined(DoubleStream values) {
        return values.filter(value -> !Double.isNaN(value)).toArray();
    }
}
