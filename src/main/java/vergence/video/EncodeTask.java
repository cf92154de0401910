package vergence.video;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import vergence.video.ffmpeg.Ffmpeg;
import vergence.video.frames.PicturePair;

/** Reads a source once and feeds every one of its encoders. */
final class EncodeTask implements ChildTask<EncodeRequest, EncodeTask.Result> {
    /** How far reading may run ahead of the slowest encoder. This is what keeps memory flat. */
    private static final int FRAMES_AHEAD = 8;
    /** x264 holds frames back to look ahead, so some work remains after the last is read. */
    private static final double SHARE_BEFORE_FLUSH = 0.95;

    record Result(List<EncodedView> views) {}

    @Override
    public Class<EncodeRequest> inputType() {
        return EncodeRequest.class;
    }

    @Override
    public Class<Result> outputType() {
        return Result.class;
    }

    @Override
    public Result run(EncodeRequest request, DoubleConsumer progress) throws InterruptedException {
        Ffmpeg.quieten();
        var meter = new ProgressMeter(progress);
        try (StereoClip clip =
                StereoClip.open(request.footage(), request.handling(), request.trim(), request.fit(), meter)) {
            return new Result(encode(clip, request.views(), meter));
        }
    }

    static List<EncodedView> encode(StereoClip clip, List<ViewRequest> views, DoubleConsumer progress)
            throws InterruptedException {
        List<ViewEncoder> encoders = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());
        try {
            for (ViewRequest view : views) {
                view.output().toFile().deleteOnExit();
                encoders.add(new ViewEncoder(view, clip.size(), clip.rate()));
            }
            return feed(clip, encoders, pool, progress);
        } catch (CompletionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        } finally {
            // An encoder must not be freed under a thread that is still in it.
            pool.shutdownNow();
            if (pool.awaitTermination(1, TimeUnit.MINUTES)) {
                encoders.forEach(ViewEncoder::close);
            }
        }
    }

    private static List<EncodedView> feed(
            StereoClip clip, List<ViewEncoder> encoders, ExecutorService pool, DoubleConsumer progress) {
        // Each encoder has a chain of steps: its frames stay in order while any free thread takes the next step.
        var chains = new CompletableFuture<?>[encoders.size()];
        Arrays.fill(chains, CompletableFuture.completedFuture(null));
        Deque<CompletableFuture<Void>> inFlight = new ArrayDeque<>();
        for (int frame = 0; frame < clip.frames(); frame++) {
            PicturePair views = clip.next();
            Arrays.setAll(
                    chains, i -> chains[i].thenRunAsync(() -> encoders.get(i).write(views), pool));
            inFlight.addLast(CompletableFuture.allOf(chains));
            if (inFlight.size() > FRAMES_AHEAD) {
                inFlight.removeFirst().join();
            }
            progress.accept(SHARE_BEFORE_FLUSH * (frame + 1) / clip.frames());
        }
        List<CompletableFuture<EncodedView>> finishing = IntStream.range(0, chains.length)
                .mapToObj(
                        i -> chains[i].thenApplyAsync(written -> encoders.get(i).finish(), pool))
                .toList();
        List<EncodedView> finished = new ArrayList<>();
        for (CompletableFuture<EncodedView> view : finishing) {
            finished.add(view.join());
            progress.accept(1 - (1 - SHARE_BEFORE_FLUSH) * (chains.length - finished.size()) / chains.length);
        }
        return finished;
    }
}
