package vergence.video;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.DoubleConsumer;

/** Encodes the views of a source. */
public final class Encoder {
    /** Rises whenever the same request would give different pictures, so that cached views are not reused. */
    public static final int VERSION = 2;

    private Encoder() {}

    /**
     * Encodes in a child JVM and returns the views in the order of the request. No output appears under its own name
     * until all are complete.
     *
     * @param progress takes the share done, from 0 to 1, on the calling thread
     * @throws VideoException if the footage or the settings cannot be used
     * @throws ChildJvmException if the child crashed or stalled
     * @throws java.util.concurrent.CancellationException if this thread was interrupted or the child told to stop
     */
    public static List<EncodedView> encode(EncodeRequest request, DoubleConsumer progress) {
        return run(new EncodeTask(), request, progress);
    }

    /**
     * As {@link #encode}, for stimuli that the researcher encoded. Their coded pictures are delivered untouched if the
     * player can show them so, and otherwise converted near-losslessly; {@link EncodedView#origin} tells which. They
     * keep their own size, whatever the request's.
     */
    public static List<EncodedView> adopt(EncodeRequest request, DoubleConsumer progress) {
        if (request.footage() instanceof Footage.Rendered
                || request.views().stream().anyMatch(view -> !view.encoding().equals(Encoding.PRISTINE))) {
            throw new IllegalArgumentException("Only files can be adopted, and only as they are");
        }
        return run(new AdoptTask(), request, progress);
    }

    private static List<EncodedView> run(
            ChildTask<EncodeRequest, EncodeTask.Result> task, EncodeRequest request, DoubleConsumer progress) {
        RequestRules.check(request);
        List<ViewRequest> drafts = request.views().stream().map(Encoder::draft).toList();
        List<EncodedView> views = new ArrayList<>();
        try {
            for (ViewRequest draft : drafts) {
                Files.createDirectories(draft.output().getParent());
            }
            if (!drafts.isEmpty()) {
                var work =
                        new EncodeRequest(request.footage(), request.handling(), request.trim(), request.fit(), drafts);
                for (EncodedView view : ChildJvm.run(task, work, progress).views()) {
                    views.add(moved(view, request.views().get(views.size()).output()));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("The views could not be saved: " + e, e);
        } finally {
            drafts.forEach(draft -> draft.output().toFile().delete());
        }
        progress.accept(1);
        return List.copyOf(views);
    }

    private static ViewRequest draft(ViewRequest view) {
        Path file = view.output().toAbsolutePath().resolveSibling("." + UUID.randomUUID() + ".part");
        return new ViewRequest(view.eye(), view.encoding(), file);
    }

    private static EncodedView moved(EncodedView view, Path output) throws IOException {
        Files.move(view.file(), output, StandardCopyOption.ATOMIC_MOVE);
        return view.at(output);
    }
}
