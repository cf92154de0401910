package vergence.objective.metrics;

import org.bytedeco.javacpp.PointerScope;
import vergence.objective.planes.LumaPlane;
import vergence.objective.planes.OpenCv;

/**
 * After Chen, Su, Kwon, Cormack and Bovik (2013), with the differences that docs/metrics.md lists. Each pair is fused into one picture along its own disparity,
 * with more weight on the eye whose Gabor energy is greater there, and MS-SSIM compares the two fused pictures.
 */
public final class CyclopeanMsSsim implements Metric.Binocular {
    /** Shares the weight equally where both views are black. */
    private static final float LEAST_ENERGY = 1e-4f;

    private final MsSsim msSsim = new MsSsim();

    private record FusedWith(LumaPlane right) {}

    @Override
    public String id() {
        return "cyclopean-ms-ssim";
    }

    @Override
    public String title() {
        return "Cyclopean MS-SSIM (own variant)";
    }

    @Override
    public int smallestSide() {
        return msSsim.smallestSide();
    }

    @Override
    public double score(LumaPlane referenceLeft, LumaPlane referenceRight, LumaPlane left, LumaPlane right) {
        // The test pair comes first, so that no thread waits for the shared reference while it has work of its own.
        float[] test = fused(left, right);
        float[] reference = referenceLeft.derived(
                new FusedWith(referenceRight), float[].class, () -> fused(referenceLeft, referenceRight));
        return msSsim.score(
                new LumaPlane(OpenCv.matrix(reference, left.width())),
                new LumaPlane(OpenCv.matrix(test, left.width())));
    }

    @SuppressWarnings("try") // The scope frees the matrices made inside it without being named.
    static float[] fused(LumaPlane left, LumaPlane right) {
        try (var scope = new PointerScope()) {
            float[] fused = OpenCv.floats(left.samples());
            if (left.equals(right)) {
                return fused;
            }
            float[] other = OpenCv.floats(right.samples());
            float[] disparity = SsimMatcher.disparity(left, right);
            float[] leftEnergy = left.derived(GaborEnergy.class, float[].class, () -> GaborEnergy.of(left));
            float[] rightEnergy = right.derived(GaborEnergy.class, float[].class, () -> GaborEnergy.of(right));
            int width = left.width();
            for (int row = 0; row < fused.length; row += width) {
                for (int x = 0; x < width; x++) {
                    int here = row + x;
                    int there = row + Math.max(0, Math.min(width - 1, x - (int) disparity[here]));
                    float leftWeight = Math.max(LEAST_ENERGY, leftEnergy[here]);
                    float rightWeight = Math.max(LEAST_ENERGY, rightEnergy[there]);
                    fused[here] += (other[there] - fused[here]) * rightWeight / (leftWeight + rightWeight);
                }
            }
            return fused;
        }
    }
}
