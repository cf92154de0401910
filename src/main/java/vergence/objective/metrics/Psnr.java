package vergence.objective.metrics;

import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import vergence.objective.planes.LumaPlane;

/** Peak signal-to-noise ratio in dB, with a peak of 255. */
public final class Psnr implements Metric.PerView {
    public static final String ID = "psnr";

    /** Identical frames would score infinity, and one of them would make the clip's mean infinite too. */
    private static final double CEILING = 100;

    @Override
    public String id() {
        return ID;
    }

    @Override
    public String title() {
        return "PSNR";
    }

    @Override
    public int smallestSide() {
        return 1;
    }

    @Override
    public double score(LumaPlane reference, LumaPlane test) {
        double squaredError = opencv_core.norm(reference.samples(), test.samples(), opencv_core.NORM_L2SQR, new Mat());
        return Math.min(CEILING, 10 * Math.log10(255.0 * 255 * test.width() * test.height() / squaredError));
    }
}
