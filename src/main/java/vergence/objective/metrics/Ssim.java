package vergence.objective.metrics;

import vergence.objective.planes.LumaPlane;

/** The structural similarity index of Wang, Bovik, Sheikh and Simoncelli (2004), without downsampling. */
public final class Ssim implements Metric.PerView {
    @Override
    public String id() {
        return "ssim";
    }

    @Override
    public String title() {
        return "SSIM";
    }

    @Override
    public int smallestSide() {
        return Similarity.WINDOW;
    }

    @Override
    public double score(LumaPlane reference, LumaPlane test) {
        return Similarity.of(reference, test).ssim();
    }
}
