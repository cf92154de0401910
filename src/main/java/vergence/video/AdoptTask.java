package vergence.video;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** Makes views of stimuli that a researcher encoded. Both eyes are treated alike: untouched, or converted. */
final class AdoptTask implements ChildTask<EncodeRequest, EncodeTask.Result> {
    @Override
    public Class<EncodeRequest> inputType() {
        return EncodeRequest.class;
    }

    @Override
    public Class<EncodeTask.Result> outputType() {
        return EncodeTask.Result.class;
    }

    @Override
    public EncodeTask.Result run(EncodeRequest request, DoubleConsumer progress) throws InterruptedException {
        var meter = new ProgressMeter(progress);
        Alignment alignment = request.handling().alignmentOrNone();
        Tracks tracks = Tracks.of(request.footage(), request.handling(), request.trim(), meter);
        tracks.checkLengths(request.trim(), alignment);
        FrameRange range = tracks.range(request.trim(), alignment.frameOffset());

        Optional<String> obstacle = obstacle(request, tracks, range, meter);
        if (obstacle.isEmpty()) {
            List<EncodedView> views = new ArrayList<>();
            for (ViewRequest view : request.views()) {
                view.output().toFile().deleteOnExit();
                new Remuxer(tracks.of(view.eye()), tracks.rate(), meter)
                        .write(view.output())
                        .ifPresent(views::add);
                meter.accept((double) views.size() / request.views().size());
            }
            if (views.size() == request.views().size()) {
                return new EncodeTask.Result(views);
            }
        }
        String reason = obstacle.orElse("its H.264 could not be repackaged with every picture unchanged");
        try (var clip = new FileClip(tracks, alignment, range, ViewGeometry::shownSize, meter)) {
            return new EncodeTask.Result(EncodeTask.encode(clip, request.views(), meter).stream()
                    .map(view -> view.convertedBecause(reason))
                    .toList());
        }
    }

    private static Optional<String> obstacle(EncodeRequest request, Tracks tracks, FrameRange range, Runnable alive) {
        if (request.footage() instanceof Footage.Packed packed && packed.layout() != Layout.MONO) {
            return Optional.of("one file holds both views");
        }
        if (!request.handling().alignmentOrNone().changesNothing()) {
            return Optional.of("the views are to be aligned");
        }
        if (!tracks.areEquallyLong() || range.count() < tracks.left().timeline().frames()) {
            return Optional.of("the clip is to be trimmed");
        }
        return new Remuxer(tracks.left(), tracks.rate(), alive)
                .obstacle()
                .or(() -> new Remuxer(tracks.right(), tracks.rate(), alive).obstacle());
    }
}
