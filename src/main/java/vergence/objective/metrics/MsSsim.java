package vergence.objective.metrics;

import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_imgproc;
import org.bytedeco.opencv.opencv_core.Mat;
import org.bytedeco.opencv.opencv_core.Size;
import vergence.objective.planes.LumaPlane;

/** The multi-scale SSIM of Wang, Simoncelli and Bovik (2003). */
public final class MsSsim implements Metric.PerView {
    private static final double[] WEIGHTS = {0.0448, 0.2856, 0.3001, 0.2363, 0.1333};

    @Override
    public String id() {
        return "ms-ssim";
    }

    @Override
    public String title() {
        return "MS-SSIM";
    }

    @Override
    public int smallestSide() {
        return Similarity.WINDOW << (WEIGHTS.length - 1);
    }

    @Override
    public double score(LumaPlane reference, LumaPlane test) {
        Mat x = reference.samples();
        Mat y = test.samples();
        Similarity similarity = Similarity.of(reference, test);
        double product = 1;
        for (int scale = 0; scale < WEIGHTS.length - 1; scale++) {
            product *= weighted(similarity.contrastStructure(), scale);
            x = halved(x);
            y = halved(y);
            similarity = Similarity.of(x, y);
        }
        return product * weighted(similarity.ssim(), WEIGHTS.length - 1);
    }

    /** A negative term, as between a picture and its negative, has no real power and counts as no likeness at all. */
    private static double weighted(double term, int scale) {
        return Math.pow(Math.max(0, term), WEIGHTS[scale]);
    }

    /** Means of 2x2 samples. An odd last row or column is repeated. */
    private static Mat halved(Mat picture) {
        Mat even = new Mat();
        picture.convertTo(even, opencv_core.CV_32F);
        if (picture.rows() % 2 + picture.cols() % 2 > 0) {
            Mat odd = even;
            even = new Mat();
            opencv_core.copyMakeBorder(odd, even, 0, odd.rows() % 2, 0, odd.cols() % 2, opencv_core.BORDER_REPLICATE);
        }
        Mat half = new Mat();
        opencv_imgproc.resize(even, half, new Size(even.cols() / 2, even.rows() / 2), 0, 0, opencv_imgproc.INTER_AREA);
        return half;
    }
}
