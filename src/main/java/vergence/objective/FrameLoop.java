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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerScope;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.opencv_core.Mat;
import vergence.objective.planes.LumaPlane;
import vergence.video.LumaClip;

/** Reads clips side by side into a small ring of buffers, while the same threads work on the frames already read. */
final class FrameLoop {
    private static final int CORES = Runtime.getRuntime().availableProcessors();

    private static final int BEING_READ = 3;
    private static final int BEING_WORKED_ON = Math.min(CORES, 6);

    /** One more frame is kept, as the frame before the oldest that is being worked on. */
    private static final int RING = BEING_READ + BEING_WORKED_ON + 1;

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
    private final List<Mat> staging;
    private final ExecutorService pool = Executors.newFixedThreadPool(CORES);

    /** For each frame that is being read, whether each clip had it. */
    private final Deque<List<CompletableFuture<Boolean>>> reading = new ArrayDeque<>();

    private final Deque<CompletableFuture<Void>> inFlight = new ArrayDeque<>();

    private FrameLoop(List<LumaClip> clips) {
        this.clips = clips;
        deep = clips.stream().anyMatch(clip -> clip.coding().bits() > 8);
        oneDepth = clips.stream().map(clip -> clip.coding().bits()).distinct().count() == 1;
        staging = Stream.generate(Mat::new).limit(clips.size()).toList();
        int planes = clips.stream().mapToInt(LumaClip::planes).sum();
        for (int slot = 0; slot < RING; slot++) {
            ring.add(Stream.generate(Mat::new).limit(planes).toList());
        }
    }

    /** Returns the number of frames, once every task has ended. */
    static int run(OpenClips clips, Work work, DoubleConsumer progress) {
        var loop = new FrameLoop(clips.all());
        try {
            return loop.readAll(work, progress);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            loop.close();
        }
    }

    private void close() {
        // A buffer or a clip must not be freed under a thread that still uses it.
        Stream.concat(reading.stream().flatMap(List::stream), inFlight.stream())
                .forEach(step -> step.exceptionally(failure -> null).join());
        pool.shutdown();
        ring.forEach(slot -> slot.forEach(Mat::close));
        staging.forEach(Mat::close);
    }

    private int readAll(Work work, DoubleConsumer progress) {
        // The first frame is read on this thread, since it may load native libraries, which two threads must not do at
        // once.
        reading.add(IntStream.range(0, clips.size())
                .mapToObj(clip -> CompletableFuture.completedFuture(read(clip, 0)))
                .toList());
        IntStream.range(1, BEING_READ).forEach(this::startReading);
        List<LumaPlane> before = List.of();
        int frame = 0;
        for (; awaitReading(frame); frame++) {
            List<LumaPlane> planes =
                    ring.get(frame % RING).stream().map(LumaPlane::new).toList();
            inFlight.addLast(CompletableFuture.allOf(work.tasks(frame, planes, before).stream()
                    .map(task -> CompletableFuture.runAsync(() -> runFreeingMatrices(task), pool))
                    .toArray(CompletableFuture<?>[]::new)));
            before = planes;
            if (inFlight.size() > BEING_WORKED_ON) {
                inFlight.removeFirst().join();
                progress.accept(Math.min(
                        1, (frame - BEING_WORKED_ON + 1.0) / clips.get(0).frames()));
            }
            startReading(frame + BEING_READ);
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

    /** Each clip's frames stay in order, and no clip waits for another. */
    private void startReading(int frame) {
        List<CompletableFuture<Boolean>> previous = reading.getLast();
        reading.add(IntStream.range(0, clips.size())
                .mapToObj(clip -> previous.get(clip).thenApplyAsync(goesOn -> goesOn && read(clip, frame), pool))
                .toList());
    }

    private boolean awaitReading(int frame) {
        List<CompletableFuture<Boolean>> found = reading.removeFirst();
        List<LumaClip> ended = IntStream.range(0, clips.size())
                .filter(clip -> !found.get(clip).join())
                .mapToObj(clips::get)
                .toList();
        if (!ended.isEmpty() && ended.size() < clips.size()) {
            throw OpenClips.unequalLength(
                    "the " + ended.get(0).name() + " ends after " + frame + " frames, and another goes on");
        }
        return ended.isEmpty();
    }

    private boolean read(int index, int frame) {
        LumaClip clip = clips.get(index);
        int first = clips.stream().limit(index).mapToInt(LumaClip::planes).sum();
        List<Mat> planes = ring.get(frame % RING).subList(first, first + clip.planes());
        int bits = clip.coding().bits();
        BytePointer[] buffers = new BytePointer[planes.size()];
        for (int i = 0; i < buffers.length; i++) {
            // Only a stored file has more than 8 bits, and it has one plane.
            Mat target = bits > 8 ? staging.get(index) : planes.get(i);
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
            planes.forEach(
                    plane -> (bits > 8 ? staging.get(index) : plane).convertTo(plane, opencv_core.CV_32F, scale, 0));
        }
        return true;
    }
}
