package vergence.objective.cnn;

import static vergence.objective.cnn.Tensors.part;

import java.util.List;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.TensorOptional;
import org.bytedeco.pytorch.global.torch;

/** The network as it learns: SGD with Nesterov momentum on squared error plus L2. It lives as long as its scope. */
final class Learner {
    static final int BATCH = 128;
    static final double RATE = 0.001;
    static final double MOMENTUM = 0.9;

    /** The paper names this factor and gives no value. */
    static final double L2 = 1e-4;

    private static final double DROPOUT = 0.5;
    private static final double NORM_MOMENTUM = 0.1;

    private final Tensor weights;
    private final Tensor learned;
    private final Tensor velocity;

    Learner(Floats numbers, Floats velocity) {
        weights = Tensors.of(numbers.values, Part.ALL);
        learned = weights.narrow(0, 0, Part.LEARNED);
        this.velocity = Tensors.of(velocity.values, Part.LEARNED);
    }

    Floats weights() {
        return new Floats(Tensors.floats(weights));
    }

    Floats velocity() {
        return new Floats(Tensors.floats(velocity));
    }

    /**
     * Learns from one batch, and returns its mean squared error.
     *
     * @param earlierSteps the norms average all batches equally at first, so that a short run is not left with their
     *     starting values
     */
    double step(List<byte[]> cubes, float[] labels, long earlierSteps) {
        double normMomentum = Math.max(NORM_MOMENTUM, 1.0 / (earlierSteps + 1));
        try (var scope = new PointerScope()) {
            Tensor parameters = learned.clone().requires_grad_(true);
            PatchMoments moments =
                    Tensors.inChunks(cubes.size(), (from, to) -> PatchMoments.of(cubes.subList(from, to))).stream()
                            .reduce(PatchMoments::add)
                            .orElseThrow();
            Tensor raw = part(parameters, Part.CONV1).view(FirstLayer.KERNELS, FirstLayer.TAPS);
            Tensor mean = raw.mv(Tensors.of(moments.mean(), FirstLayer.TAPS));
            Tensor covariance = Tensors.of(moments.covariance(), FirstLayer.TAPS, FirstLayer.TAPS);
            Tensor variance = raw.mm(covariance).mul(raw).sum(1);
            Tensor gain = Tensors.gain(part(parameters, Part.NORM1_SCALE), variance);
            Tensor kernels = raw.mul(gain.view(-1, 1));
            Tensor shift = part(parameters, Part.NORM1_SHIFT).sub(mean.mul(gain));

            Tensor fixedKernels = kernels.detach();
            Tensor pooled = torch.empty(cubes.size(), FirstLayer.POOLS, FirstLayer.KERNELS);
            List<short[]> winners = Tensors.inChunks(
                            cubes.size(),
                            (from, to) -> FirstLayer.poolInto(
                                    pooled.narrow(0, from, to - from), cubes.subList(from, to), fixedKernels))
                    .stream()
                    .flatMap(List::stream)
                    .toList();
            pooled.add_(shift.detach()).requires_grad_(true);
            Tensor loss = torch.mse_loss(
                    laterLayers(pooled.relu(), parameters, normMomentum), Tensors.of(labels, labels.length, 1));
            loss.backward();

            // Autograd did not see the first layer run, so the chain rule is carried across it here.
            Tensor outputGradient = pooled.grad();
            kernels.mul(kernelGradient(cubes, winners, outputGradient))
                    .sum()
                    .add(shift.mul(outputGradient.sum(0, 1)).sum())
                    .backward();

            part(weights, Part.NORM1_MEAN)
                    .lerp_(mean.detach().add(part(weights, Part.CONV1_BIAS)), new Scalar(normMomentum));
            part(weights, Part.NORM1_VARIANCE).lerp_(variance.detach(), new Scalar(normMomentum));
            descend(parameters.grad());
            return loss.item_float();
        }
    }

    private Tensor laterLayers(Tensor first, Tensor parameters, double normMomentum) {
        Tensor kernels = part(parameters, Part.CONV2).contiguous(torch.MemoryFormat.ChannelsLast3d);
        Tensor normed = torch.batch_norm(
                torch.conv3d(FirstLayer.asVolumes(first), kernels)
                        .add_(part(parameters, Part.CONV2_BIAS).view(-1, 1, 1, 1)),
                new TensorOptional(part(parameters, Part.NORM2_SCALE)),
                new TensorOptional(part(parameters, Part.NORM2_SHIFT)),
                new TensorOptional(part(weights, Part.NORM2_MEAN)),
                new TensorOptional(part(weights, Part.NORM2_VARIANCE)),
                true,
                normMomentum,
                Part.NORM_EPSILON,
                false);
        Tensor second = torch.max_pool3d(normed, 2, 8, 8).flatten(1, -1).relu();
        Tensor features = torch.linear(
                        torch.dropout(second, DROPOUT, true),
                        part(parameters, Part.FC1),
                        part(parameters, Part.FC1_BIAS))
                .relu();
        return torch.linear(
                torch.dropout(features, DROPOUT, true), part(parameters, Part.FC2), part(parameters, Part.FC2_BIAS));
    }

    private static Tensor kernelGradient(List<byte[]> cubes, List<short[]> winners, Tensor outputGradient) {
        List<float[]> parts = Tensors.inChunks(cubes.size(), (from, to) -> {
            float[] sum = new float[Part.CONV1.size()];
            for (int i = from; i < to; i++) {
                FirstLayer.addGradient(sum, cubes.get(i), winners.get(i), Tensors.floats(outputGradient.select(0, i)));
            }
            return sum;
        });
        return parts.stream()
                .map(sum -> Tensors.of(sum, FirstLayer.KERNELS, FirstLayer.TAPS))
                .reduce((a, b) -> a.add_(b))
                .orElseThrow();
    }

    /** PyTorch's own optimiser does the same, but its state can be saved only as a pickle. */
    private void descend(Tensor errorGradient) {
        Tensor gradient = errorGradient.add(learned, new Scalar(2 * L2));
        velocity.mul_(new Scalar(MOMENTUM)).add_(gradient);
        learned.add_(gradient.add_(velocity, new Scalar(MOMENTUM)), new Scalar(-RATE));
    }
}
