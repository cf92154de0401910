package vergence.video;

import java.io.IOException;
import java.util.Base64;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import vergence.video.align.Anaglyph;

/** Measures how the views of a clip are misaligned and how deep it is, and draws it before and after alignment. */
public final class Inspector {
    private static final Size STILL_SIZE = new Size(800, 600);

    private Inspector() {}

    /**
     * What to inspect.
     *
     * @param footage in files; its views may differ in length
     * @param known the findings of an earlier inspection that differed only in its alignment, to spare measuring again
     */
    public record Request(
            Footage footage,
            Handling handling,
            Trim trim,
            @Nullable Findings known) {}

    /**
     * The findings, and two anaglyphs of one moment as PNG files in base64.
     *
     * @param before with no alignment
     * @param after with the request's alignment, or with the proposed one if it has none
     */
    public record Result(Findings findings, String before, String after) {}

    /** Works in a child JVM, and throws as {@link Encoder#encode} does. */
    public static Result inspect(Request request, DoubleConsumer progress) {
        RequestRules.check(request.trim());
        RequestRules.check(request.handling().alignmentOrNone());
        return ChildJvm.run(new Task(), request, progress);
    }

    static final class Task implements ChildTask<Request, Result> {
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
            var meter = new ProgressMeter(progress);
            Tracks tracks = Tracks.of(request.footage(), request.handling(), request.trim(), meter);
            Findings findings =
                    request.known() == null ? AlignmentMeasurement.of(tracks, request.trim(), meter) : request.known();
            Alignment given = request.handling().alignment();
            Alignment alignment = given == null ? findings.proposal() : given;
            FrameRange aligned = tracks.range(request.trim(), alignment.frameOffset());
            // Clips often fade in, so the first frame would show little.
            int frame = aligned.first()
                    + (int) Math.min(
                            aligned.count() / 2, Math.round(2 * tracks.rate().perSecond()));
            int unaligned = (int) Math.min(frame, tracks.right().timeline().frames() - 1);
            return new Result(
                    findings, still(tracks, Alignment.NONE, unaligned, meter), still(tracks, alignment, frame, meter));
        }

        private static String still(Tracks tracks, Alignment alignment, int frame, Runnable alive) throws IOException {
            var range = new FrameRange(frame, 1);
            try (var clip = new FileClip(tracks, alignment, range, view -> view.fittedInto(STILL_SIZE), alive)) {
                return Base64.getEncoder().encodeToString(Anaglyph.png(clip.next()));
            }
        }
    }
}
