package vergence.objective.cnn;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bytedeco.javacpp.LongPointer;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.pytorch.BatchNorm3dImpl;
import org.bytedeco.pytorch.BatchNormOptions;
import org.bytedeco.pytorch.Conv3dImpl;
import org.bytedeco.pytorch.LinearImpl;
import org.bytedeco.pytorch.Module;
import org.bytedeco.pytorch.NoGradGuard;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;

/** The paper's network, layer by layer from PyTorch's own modules: what ours must equal, and be faster than. */
final class PlainNetwork {
    private final Conv3dImpl conv1 = new Conv3dImpl(1, 64, new LongPointer(2L, 3L, 3L));
    private final BatchNorm3dImpl norm1 = new BatchNorm3dImpl(new BatchNormOptions(64));
    private final Conv3dImpl conv2 = new Conv3dImpl(64, 128, new LongPointer(2L, 3L, 3L));
    private final BatchNorm3dImpl norm2 = new BatchNorm3dImpl(new BatchNormOptions(128));
    private final LinearImpl fc1 = new LinearImpl(128, 512);
    private final LinearImpl fc2 = new LinearImpl(512, 1);

    PlainNetwork(Floats numbers) {
        int offset = 0;
        for (Tensor tensor : tensors()) {
            int end = offset + (int) tensor.numel();
            tensor.detach().copy_(Tensors.of(Arrays.copyOfRange(numbers.values, offset, end), tensor.shape()));
            offset = end;
        }
    }

    List<Tensor> parameters() {
        return List.of(
                conv1.weight(),
                conv1.bias(),
                norm1.weight(),
                norm1.bias(),
                conv2.weight(),
                conv2.bias(),
                norm2.weight(),
                norm2.bias(),
                fc1.weight(),
                fc1.bias(),
                fc2.weight(),
                fc2.bias());
    }

    /** In the order of a model file. */
    List<Tensor> tensors() {
        return Stream.concat(
                        parameters().stream(),
                        Stream.of(norm1.running_mean(), norm1.running_var(), norm2.running_mean(), norm2.running_var()))
                .toList();
    }

    Tensor forward(List<byte[]> cubes, boolean training) {
        for (Module norm : List.<Module>of(norm1, norm2)) {
            norm.train(training);
        }
        float[] input = new float[cubes.size() * Cube.BYTES];
        for (int cube = 0; cube < cubes.size(); cube++) {
            System.arraycopy(Cube.values(cubes.get(cube)), 0, input, cube * Cube.BYTES, Cube.BYTES);
        }
        Tensor x = Tensors.of(input, cubes.size(), 1, 10, 32, 32);
        x = torch.max_pool3d(norm1.forward(conv1.forward(x)).relu(), 3, 3, 3);
        x = torch.max_pool3d(norm2.forward(conv2.forward(x)).relu(), 2, 8, 8).flatten(1, -1);
        x = fc1.forward(torch.dropout(x, 0.5, training)).relu();
        return fc2.forward(torch.dropout(x, 0.5, training));
    }

    float[] predict(List<byte[]> cubes, int batch) {
        float[] scores = new float[cubes.size()];
        for (int from = 0; from < cubes.size(); from += batch) {
            try (var scope = new PointerScope();
                    var noGradients = new NoGradGuard()) {
                float[] some =
                        Tensors.floats(forward(cubes.subList(from, Math.min(cubes.size(), from + batch)), false));
                System.arraycopy(some, 0, scores, from, some.length);
            }
        }
        return scores;
    }
}
