package vergence.objective.cnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.pytorch.SGD;
import org.bytedeco.pytorch.SGDOptions;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.TensorVector;
import org.bytedeco.pytorch.global.torch;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Our rearranged network against the same one built from PyTorch's modules. */
class NetworkTest {
    private final Random random = new Random(5);

    @BeforeAll
    static void start() {
        assumeTrue(NativeLibrary.missing().isEmpty(), "PyTorch has no build for this platform");
        Tensors.start();
    }

    @Test
    void hasThePapersParameters() {
        int norms = Stream.of(Part.NORM1_SCALE, Part.NORM1_SHIFT, Part.NORM2_SCALE, Part.NORM2_SHIFT)
                .mapToInt(Part::size)
                .sum();
        assertThat(Part.LEARNED).isEqualTo(215_745);
        assertThat(Part.LEARNED - norms).isEqualTo(215_361);
        try (var scope = new PointerScope()) {
            assertThat(new PlainNetwork(Part.initial(1))
                            .parameters().stream().mapToLong(Tensor::numel).sum())
                    .isEqualTo(215_745);
        }
    }

    @Test
    void predictsWhatThePlainNetworkDoes() {
        Floats weights = unusualWeights();
        List<byte[]> cubes = cubes(17);
        try (var scope = new PointerScope()) {
            float[] expected = new PlainNetwork(weights).predict(cubes, 8);
            assertThat(new Network(weights).run(cubes.size(), cubes::get).scores)
                    .containsExactly(expected, within(1e-5f));
            assertThat(Math.abs(expected[0] - expected[16]))
                    .as("the cubes differ by far more than the tolerance")
                    .isGreaterThan(2e-4f);
        }
    }

    @Test
    void learnsWhatThePlainNetworkDoesUnderPyTorchsOptimiser() {
        Floats start = unusualWeights();
        try (var scope = new PointerScope()) {
            var ours = new Learner(start, new Floats(new float[Part.LEARNED]));
            var plain = new PlainNetwork(start);
            var options = new SGDOptions(0.001);
            options.momentum().put(0.9);
            options.nesterov().put(true);
            options.weight_decay().put(2e-4);
            var optimiser = new SGD(new TensorVector(plain.parameters().toArray(Tensor[]::new)), options);
            for (int step = 0; step < 2; step++) {
                List<byte[]> cubes = cubes(18);
                float[] labels = new float[cubes.size()];
                for (int i = 0; i < labels.length; i++) {
                    labels[i] = (float) random.nextGaussian();
                }
                torch.manual_seed(step);
                optimiser.zero_grad();
                Tensor loss = torch.mse_loss(plain.forward(cubes, true), Tensors.of(labels, labels.length, 1));
                loss.backward();
                optimiser.step();
                torch.manual_seed(step);
                assertThat(ours.step(cubes, labels, 100)).isCloseTo(loss.item_float(), within(1e-3));
            }
            float[] got = ours.weights().values;
            int index = 0;
            for (Part part : Part.values()) {
                float[] expected = Tensors.floats(plain.tensors().get(index++));
                int offset = part.offset();
                double moved = 0;
                double missed = 0;
                for (int i = 0; i < expected.length; i++) {
                    moved += Math.pow(expected[i] - start.values[offset + i], 2);
                    missed += Math.pow(expected[i] - got[offset + i], 2);
                }
                assertThat(Math.sqrt(missed)).as(part.name()).isLessThan(0.01 * Math.sqrt(moved) + 2e-7);
            }
        }
    }

    /** With biases, and with some negative scales, which pooling before the norm would get wrong. */
    private Floats unusualWeights() {
        Floats weights = Part.initial(3);
        for (Part part : Part.values()) {
            boolean variance = part == Part.NORM1_VARIANCE || part == Part.NORM2_VARIANCE;
            for (int i = 0; part.shape().length == 1 && i < part.size(); i++) {
                weights.values[part.offset() + i] =
                        (float) (variance ? 0.05 + 0.1 * random.nextDouble() : 0.4 * random.nextGaussian());
            }
        }
        return weights;
    }

    private List<byte[]> cubes(int count) {
        List<byte[]> cubes = new ArrayList<>();
        for (int number = 0; number < count; number++) {
            byte[] cube = new byte[Cube.BYTES];
            for (int i = 0; i < cube.length; i++) {
                cube[i] = (byte) random.nextInt(1 + 255 * number / (count - 1));
            }
            cubes.add(cube);
        }
        return cubes;
    }
}
