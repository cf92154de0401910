package vergence.objective.cnn;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.javacpp.ShortPointer;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;

/**
 * The first convolution and its pooling, a cube at a time. Between the two a cube takes 2 MB, and moving that through
 * memory for a whole batch is where a plain network spends most of its time. Here it never leaves the cache: the norm
 * is folded into the kernels, and the bias and the ReLU come after the pooling, with which they commute.
 */
final class FirstLayer {
    static final int KERNELS = 64;
    static final int TAPS = 2 * 3 * 3;
    static final int POOLS = 3 * 10 * 10;
    static final int OUTPUTS = POOLS * KERNELS;

    private static final int POOL_SIZE = 3 * 3 * 3;
    private static final int PATCHES = POOLS * POOL_SIZE;

    /** Where in a cube each patch starts, with those of one pool together. */
    private static final int[] PATCH_STARTS = IntStream.range(0, PATCHES)
            .map(patch -> 3 * place(patch / POOL_SIZE, 10) + place(patch % POOL_SIZE, 3))
            .toArray();

    private static final int[] TAP_OFFSETS =
            IntStream.range(0, TAPS).map(tap -> place(tap, 3)).toArray();

    private FirstLayer() {}

    /** The offset in a cube of an element of a block whose frames are square. */
    private static int place(int element, int side) {
        return (element / (side * side) * Cube.SIDE + element / side % side) * Cube.SIDE + element % side;
    }

    /** Every kernel on every patch, as [pools, patches of a pool, kernels]. */
    private static Tensor convolve(byte[] cube, Tensor kernels, float[] patches) {
        float[] values = Cube.values(cube);
        int next = 0;
        for (int start : PATCH_STARTS) {
            for (int tap = 0; tap < TAPS; tap += 3) {
                int row = start + TAP_OFFSETS[tap];
                patches[next++] = values[row];
                patches[next++] = values[row + 1];
                patches[next++] = values[row + 2];
            }
        }
        // A 1x1 convolution over channels-last patches is a matrix product, and oneDNN's is twice as fast as BLAS's.
        Tensor input = Tensors.of(patches, POOLS / 10, 10, POOL_SIZE, TAPS).permute(0, 3, 1, 2);
        Tensor output = torch.conv2d(input, kernels.view(KERNELS, 1, 1, TAPS).permute(0, 3, 1, 2));
        return output.permute(0, 2, 3, 1).reshape(POOLS, POOL_SIZE, KERNELS);
    }

    /** The largest response of each kernel in each pool, as [cubes, pools, kernels]. */
    static Tensor pooled(List<byte[]> cubes, Tensor kernels) {
        Tensor pooled = torch.empty(cubes.size(), POOLS, KERNELS);
        float[] patches = new float[PATCHES * TAPS];
        for (int i = 0; i < cubes.size(); i++) {
            try (var scope = new PointerScope()) {
                pooled.select(0, i)
                        .copy_(convolve(cubes.get(i), kernels, patches).amax(new long[] {1}, false));
            }
        }
        return pooled;
    }

    /** As {@link #pooled}, into the given tensor. Returns for each cube which patch of its pool each value came from. */
    static List<short[]> poolInto(Tensor pooled, List<byte[]> cubes, Tensor kernels) {
        List<short[]> winners = new ArrayList<>();
        float[] patches = new float[PATCHES * TAPS];
        for (int i = 0; i < cubes.size(); i++) {
            try (var scope = new PointerScope()) {
                Tensor responses = convolve(cubes.get(i), kernels, patches).view(1, POOLS, POOL_SIZE, KERNELS);
                var best = torch.max_pool2d_with_indices(responses.permute(0, 3, 1, 2), 1, POOL_SIZE);
                pooled.select(0, i).copy_(best.get0().permute(0, 2, 3, 1).reshape(POOLS, KERNELS));
                Tensor indices = best.get1()
                        .permute(0, 2, 3, 1)
                        .to(torch.ScalarType.Short)
                        .contiguous();
                short[] won = new short[OUTPUTS];
                new ShortPointer(indices.data_ptr()).get(won);
                winners.add(won);
            }
        }
        return winners;
    }

    /** Adds one cube's part of the kernels' gradient. Only the patch that won its pool has any. */
    static void addGradient(float[] sum, byte[] cube, short[] winners, float[] outputGradient) {
        float[] values = Cube.values(cube);
        for (int output = 0; output < OUTPUTS; output++) {
            float gradient = outputGradient[output];
            if (gradient != 0) {
                int start = PATCH_STARTS[winners[output]];
                int kernel = output % KERNELS * TAPS;
                for (int tap = 0; tap < TAPS; tap++) {
                    sum[kernel + tap] += gradient * values[start + TAP_OFFSETS[tap]];
                }
            }
        }
    }

    /** [cubes, pools, kernels] as the channels-last input of the second convolution. */
    static Tensor asVolumes(Tensor pooled) {
        return pooled.view(-1, 3, 10, 10, KERNELS).permute(0, 4, 1, 2, 3);
    }
}
