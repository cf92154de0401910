package vergence.objective.cnn;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.pytorch.Scalar;
import org.bytedeco.pytorch.Tensor;
import org.bytedeco.pytorch.global.torch;
import vergence.video.NativeLoadFailure;
import vergence.video.VideoException;

/** Starts PyTorch, moves numbers to and from it, and spreads work on cubes over the cores. */
final class Tensors {
    /** Cubes that one worker takes at a time. It is fixed, so that sums do not depend on the number of cores. */
    private static final int CHUNK = 16;

    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** A cube is too little work to share out, so each worker runs its operations on one thread. */
    private static final ExecutorService WORKERS = Executors.newFixedThreadPool(CORES, work -> {
        Thread worker = new Thread(
                () -> {
                    useThreads(1);
                    work.run();
                },
                "cnn-worker");
        worker.setDaemon(true);
        return worker;
    });

    private Tensors() {}

    /** Loads the library, and lets the calling thread's operations use every core. */
    static void start() {
        try {
            useThreads(CORES);
        } catch (LinkageError e) {
            throw new VideoException(NativeLoadFailure.explain(e).orElseThrow(() -> e));
        }
    }

    private static synchronized void useThreads(int count) {
        // The first question makes a thread adopt the latest setting of any thread, so it must come before ours.
        torch.get_num_threads();
        torch.set_num_threads(count);
    }

    interface ChunkWork<T> {
        T on(int from, int to);
    }

    /** The results are in order. Tensors that the work makes are freed after it. */
    static <T> List<T> inChunks(int count, ChunkWork<T> work) {
        List<CompletableFuture<T>> chunks = IntStream.iterate(0, from -> from < count, from -> from + CHUNK)
                .mapToObj(from -> CompletableFuture.supplyAsync(
                        () -> {
                            try (var scope = new PointerScope()) {
                                return work.on(from, Math.min(count, from + CHUNK));
                            }
                        },
                        WORKERS))
                .toList();
        // Even after a failure, none may still be using tensors that the caller is about to free.
        CompletableFuture.allOf(chunks.toArray(CompletableFuture<?>[]::new)).join();
        return chunks.stream().map(CompletableFuture::join).toList();
    }

    static Tensor of(float[] values, long... shape) {
        Tensor tensor = torch.empty(shape);
        new FloatPointer(tensor.data_ptr()).put(values);
        return tensor;
    }

    static float[] floats(Tensor tensor) {
        Tensor dense = tensor.contiguous();
        float[] values = new float[(int) dense.numel()];
        new FloatPointer(dense.data_ptr()).get(values);
        return values;
    }

    /** A view of one part of all the network's numbers. */
    static Tensor part(Tensor all, Part part) {
        return all.narrow(0, part.offset(), part.size()).view(part.shape());
    }

    /** What a batch norm multiplies each channel by. */
    static Tensor gain(Tensor scale, Tensor variance) {
        return scale.div(variance.add(new Scalar(Part.NORM_EPSILON)).sqrt());
    }
}
