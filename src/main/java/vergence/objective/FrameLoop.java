package vergence.objective;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import vergence.objective.planes.LumaPlane;
import vergence.video.LumaClip;

/** Reads clips in step into a small ring of buffers, while every core works on the frames already read. */
final class FrameLoop {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    /** One frame is being read, and one is kept as the frame before the oldest that is being worked on. */
    private static final int RING = Math.min(CORES, 6) + 3;

    interface Work {
        /**
         * The work on one frame.
         *
         * @param before the planes of the frame before, or none for the first frame
         */
        List<Runnable> tasks(int frame, List<LumaPlane> planes, List<LumaPlane> before);
    }

    private final List<LumaClip> clips;
    private final boolean deep;
    private final boolean oneDepth;
    private final List<List<Mat>> ring = new ArrayList<>();
    private final Mat staging = new Mat();

    private FrameLoop(List<LumaClip> clips) {
        this.clips = clips;
        deep = clips.stream().anyMatch(clip -> clip.coding().bits() > 8);
        oneDepth = clips.stream().map(clip -> clip.coding().bits()).distinct().count() == 1;
        int planes = clips.stream().mapToInt(LumaClip::planes).sum();
        for (int slot = 0; slot < RING; slot++) {
            ring.add(Stream.generate(Mat::new).limit(planes).toList());
        }
    }

    /** Returns the number of frames, once every task has ended. */
    static int run(OpenClips clips, Work work, DoubleConsumer progress) {
        var loop = new FrameLoop(clips.all());
        ExecutorService pool = Executors.newFixedThreadPool(CORES);
        Deque<CompletableFuture<Void>> inFlight = new ArrayDeque<>();
        try {
            return loop.readAll(work, pool, inFlight, progress);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            // A buffer must not be freed under a task that still reads it.
            inFlight.forEach(tasks -> tasks.exceptionally(failure -> null).join());
            pool.shutdown();
            loop.ring.forEach(slot -> slot.forEach(Mat::close));
            loop.staging.close();
        }
    }

    private int readAll(
            Work work, ExecutorService pool, Deque<CompletableFuture<Void>> inFlight, DoubleConsumer progress) {
        List<LumaPlane> before = List.of();
        int frame = 0;
        for (; read(frame); frame++) {
            List<LumaPlane> planes =
                    ring.get(frame % RING).stream().map(LumaPlane::new).toList();
            inFlight.addLast(CompletableFuture.allOf(work.tasks(frame, planes, before).stream()
                    .map(task -> CompletableFuture.runAsync(() -> runFreeingMatrices(task), pool))
                    .toArray(CompletableFuture<?>[]::new)));
            before = planes;
            if (inFlight.size() > RING - 2) {
                inFlight.removeFirst().join();
                progress.accept(Math.min(1, (frame - RING + 3.0) / clips.get(0).frames()));
            }
        }
        while (!inFlight.isEmpty()) {
            inFlight.removeFirst().join();
        }
        progress.accept(1);
        return frame;
    }

    @SuppressWarnings("try") // The scope frees the matrices made inside it without being named.
    private static void runFreeingMatrices(Runnable task) {
        try (var scope = new PointerScope()) {
            task.run();
        }
    }

    private boolean read(int frame) {
        List<LumaClip> ended = new ArrayList<>();
        int next = 0;
        for (LumaClip clip : clips) {
            if (!read(clip, ring.get(frame % RING).subList(next, next + clip.planes()))) {
                ended.add(clip);
            }
            next += clip.planes();
        }
        if (!ended.isEmpty() && ended.size() < clips.size()) {
            throw OpenClips.unequalLength(
                    "the " + ended.get(0).name() + " ends after " + frame + " frames, and another goes on");
        }
        return ended.isEmpty();
    }

    private boolean read(LumaClip clip, List<Mat> planes) {
        int bits = clip.coding().bits();
        BytePointer[] buffers = new BytePointer[planes.size()];
        for (int i = 0; i < buffers.length; i++) {
            // Only a stored file has more than 8 bits, and it has one plane.
            Mat target = bits > 8 ? staging : planes.get(i);
            target.create(clip.size().height(), clip.size().width(), bits > 8 ? opencv_core.CV_16U : opencv_core.CV_8U);
            buffers[i] = target.data();
        }
        if (!clip.read(buffers)) {
            return false;
        }
        if (deep) {
            // Between equal depths the peak is the largest code, as in FFmpeg. Between unequal ones, video's levels
            // are defined to match under a shift.
            double scale = oneDepth ? 255.0 / ((1 << bits) - 1) : 1.0 / (1 << (bits - 8));
            planes.forEach(plane -> (bits > 8 ? staging : plane).convertTo(plane, opencv_core.CV_32F, scale, 0));
        }
        return true;
    }
}
