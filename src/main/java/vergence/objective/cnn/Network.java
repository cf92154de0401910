package vergence.objective.cnn;

import static vergence.objective.cnn.Tensors.part;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;

/** The network as it predicts, with both batch norms folded into the convolutions. It lives as long as its scope. */
final class Network {
    private final Tensor weights;
    private final Tensor kernels1;
    private final Tensor shift1;
    private final Tensor kernels2;
    private final Tensor shift2;

    /** What the network makes of some cubes: a standardised score for each, and the mean of their features. */
    static final class Output {
        final float[] scores;
        final double[] features = new double[Part.FEATURES];

        Output(int cubes) {
            scores = new float[cubes];
        }

        double meanScore() {
            return IntStream.range(0, scores.length)
                    .mapToDouble(i -> scores[i])
                    .average()
                    .orElseThrow();
        }
    }

    Network(Floats numbers) {
        weights = Tensors.of(numbers.values, Part.ALL);
        Tensor gain1 = Tensors.gain(part(weights, Part.NORM1_SCALE), part(weights, Part.NORM1_VARIANCE));
        kernels1 = part(weights, Part.CONV1)
                .view(FirstLayer.KERNELS, FirstLayer.TAPS)
                .mul(gain1.view(-1, 1));
        shift1 = shift(Part.CONV1_BIAS, Part.NORM1_MEAN, gain1, Part.NORM1_SHIFT);
        Tensor gain2 = Tensors.gain(part(weights, Part.NORM2_SCALE), part(weights, Part.NORM2_VARIANCE));
        kernels2 =
                part(weights, Part.CONV2).mul(gain2.view(-1, 1, 1, 1, 1)).contiguous(torch.MemoryFormat.ChannelsLast3d);
        shift2 = shift(Part.CONV2_BIAS, Part.NORM2_MEAN, gain2, Part.NORM2_SHIFT);
    }

    private Tensor shift(Part bias, Part mean, Tensor gain, Part shift) {
        return part(weights, bias).sub(part(weights, mean)).mul(gain).add(part(weights, shift));
    }

    /** @param cubes is called from several threads */
    Output run(int count, IntFunction<byte[]> cubes) {
        var output = new Output(count);
        List<float[]> featureSums = Tensors.inChunks(count, (from, to) -> {
            Tensor features = features(IntStream.range(from, to).mapToObj(cubes).toList());
            Tensor scores = torch.linear(features, part(weights, Part.FC2), part(weights, Part.FC2_BIAS));
            System.arraycopy(Tensors.floats(scores), 0, output.scores, from, to - from);
            return Tensors.floats(features.sum(0));
        });
        for (float[] sum : featureSums) {
            Arrays.setAll(output.features, i -> output.features[i] + (double) sum[i] / count);
        }
        return output;
    }

    private Tensor features(List<byte[]> cubes) {
        Tensor first = FirstLayer.asVolumes(
                FirstLayer.pooled(cubes, kernels1).add_(shift1).relu_());
        Tensor second = torch.conv3d(first, kernels2)
                .amax(new long[] {2, 3, 4}, false)
                .add_(shift2)
                .relu_();
        return torch.linear(second, part(weights, Part.FC1), part(weights, Part.FC1_BIAS))
                .relu_();
    }
}
