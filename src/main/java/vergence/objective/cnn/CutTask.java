package vergence.objective.cnn;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import vergence.video.ChildTask;
import vergence.video.Footage;
import vergence.video.VideoException;

/** Turns clips into the files of cubes that training reads. It needs no PyTorch. */
public final class CutTask implements ChildTask<CutTask.Request, CutTask.Result> {
    /**
     * One clip to cut.
     *
     * @param name what messages call the clip
     */
    public record Cut(String name, Path left, Path right, Path cubes) {}

    /**
     * A slice of the cutting.
     *
     * @param seconds after this it starts no further clip
     */
    public record Request(List<Cut> clips, double seconds) {}

    /**
     * How far the cutting has come.
     *
     * @param done how many of the clips, from the first, are cut
     * @param flat the names of those whose views are identical
     */
    public record Result(int done, List<String> flat) {}

    @Override
    public Class<Request> inputType() {
        return Request.class;
    }

    @Override
    public Class<Result> outputType() {
        return Result.class;
    }

    @Override
    public Result run(Request request, DoubleConsumer progress) throws IOException {
        long start = System.nanoTime();
        List<String> flat = new ArrayList<>();
        int done = 0;
        do {
            Cut cut = request.clips().get(done);
            double share = (double) done / request.clips().size();
            Runnable alive = () -> progress.accept(share);
            try (var luma = new StereoLuma(new Footage.Pair(cut.left(), cut.right()), alive)) {
                var segments = new Segments(luma.size(), luma::next);
                CubeFile.write(segments, luma.frames(), cut.cubes(), alive);
                if (!segments.viewsDiffer()) {
                    flat.add(cut.name());
                }
            } catch (VideoException e) {
                throw new VideoException(cut.name() + ": " + e.getMessage());
            }
            done++;
        } while (done < request.clips().size() && (System.nanoTime() - start) / 1e9 < request.seconds());
        return new Result(done, flat);
    }
}
