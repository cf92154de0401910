package vergence.objective;

/** The structural similarity index of Wang, Bovik, Sheikh and Simoncelli (2004), without downsampling. */
final class Ssim implements Metric.PerView {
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
    public double score(Plane reference, Plane test) {
        return Similarity.of(reference, test).ssim();
    }
}
