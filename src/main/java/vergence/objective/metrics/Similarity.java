package vergence.objective.metrics;

import static org.bytedeco.opencv.global.opencv_core.CV_32F;

import java.nio.FloatBuffer;
import java.util.Arrays;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import vergence.objective.planes.LumaPlane;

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

    /** Few enough to stay in the processor's cache, and to be summed in single precision. */
    private static final int STRIP_ROWS = 16;

    private static final int MID_GREY = 128;

    private record Against(LumaPlane reference) {}

    /** Shared by SSIM and the first scale of MS-SSIM. */
    static Similarity of(LumaPlane reference, LumaPlane test) {
        return test.derived(new Against(reference), Similarity.class, () -> of(reference.samples(), test.samples()));
    }

    static Similarity of(Mat reference, Mat test) {
        Losses losses = new Losses(reference.cols());
        Mat first = new Mat();
        Mat second = new Mat();
        for (int top = 0; top < reference.rows(); top += STRIP_ROWS) {
            int end = Math.min(top + STRIP_ROWS, reference.rows());
            // Centring keeps the squares small, and so the variances exact.
            reference.rowRange(top, end).convertTo(first, CV_32F, 1, -MID_GREY);
            test.rowRange(top, end).convertTo(second, CV_32F, 1, -MID_GREY);
            losses.includeStrip(first.createBuffer(), second.createBuffer());
        }
        double positions = (double) (reference.rows() - WINDOW + 1) * (reference.cols() - WINDOW + 1);
        return new Similarity(1 - losses.ssim / positions, 1 - losses.contrastStructure / positions);
    }

    static Mat window() {
        return opencv_imgproc.getGaussianKernel(WINDOW, 1.5, CV_32F);
    }

    /** Sums what each position lacks to a perfect score. Its loops are short for the reason that {@link SlidingWindow} gives. */
    private static final class Losses {
        private static final int SUM = 0;
        private static final int DIFFERENCE = 1;
        private static final int SQUARED_SUM = 2;
        private static final int SQUARED_DIFFERENCE = 3;

        private final int width;
        private final SlidingWindow window;
        private final float[] ssimByColumn;
        private final float[] contrastStructureByColumn;
        private int rows;
        private double ssim;
        private double contrastStructure;

        Losses(int width) {
            this.width = width;
            window = new SlidingWindow(4, width);
            ssimByColumn = new float[SlidingWindow.paddedLength(width)];
            contrastStructureByColumn = new float[ssimByColumn.length];
        }

        void includeStrip(FloatBuffer reference, FloatBuffer test) {
            while (reference.hasRemaining()) {
                float[] first = window.nextRow(SQUARED_SUM);
                float[] second = window.nextRow(SQUARED_DIFFERENCE);
                reference.get(first, 0, width);
                test.get(second, 0, width);
                combine(first, second, window.nextRow(SUM), window.nextRow(DIFFERENCE));
                if (++rows >= WINDOW) {
                    float[][] means = window.means();
                    float[] lost = contrastStructureLoss(
                            means[SUM], means[DIFFERENCE], means[SQUARED_SUM], means[SQUARED_DIFFERENCE]);
                    add(lost, contrastStructureByColumn);
                    addWithLuminanceLoss(means[SUM], means[DIFFERENCE], lost, ssimByColumn);
                }
            }
            ssim += drain(ssimByColumn);
            contrastStructure += drain(contrastStructureByColumn);
        }

        /** Leaves the square of the sum in the first row, and that of the difference in the second. */
        private static void combine(float[] first, float[] second, float[] sum, float[] difference) {
            for (int x = 0; x < first.length; x++) {
                sum[x] = first[x] + second[x];
                difference[x] = first[x] - second[x];
            }
            for (int x = 0; x < first.length; x++) {
                first[x] = sum[x] * sum[x];
                second[x] = difference[x] * difference[x];
            }
        }

        private static void add(float[] lost, float[] total) {
            for (int x = 0; x < lost.length; x++) {
                total[x] += lost[x];
            }
        }

        /** Returns it in place of the first squares. */
        private static float[] contrastStructureLoss(
                float[] sum, float[] difference, float[] sumSquares, float[] differenceSquares) {
            for (int x = 0; x < sum.length; x++) {
                float ofSum = sumSquares[x] - sum[x] * sum[x];
                float ofDifference = differenceSquares[x] - difference[x] * difference[x];
                sumSquares[x] = 2 * ofDifference / (ofSum + ofDifference + (float) (2 * C2));
            }
            return sumSquares;
        }

        private static void addWithLuminanceLoss(float[] sum, float[] difference, float[] lost, float[] total) {
            for (int x = 0; x < sum.length; x++) {
                float level = sum[x] + 2 * MID_GREY;
                float gap = difference[x] * difference[x];
                total[x] += lost[x] + (1 - lost[x]) * 2 * gap / (level * level + gap + (float) (2 * C1));
            }
        }

        private double drain(float[] values) {
            double total = 0;
            for (int x = 0; x <= width - WINDOW; x++) {
                total += values[x];
            }
            Arrays.fill(values, 0);
            return total;
        }
    }
}
