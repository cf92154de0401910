package vergence.video;

import vergence.video.frames.FrameRate;
import vergence.video.frames.PicturePair;
import vergence.video.scenes.Scene;
import vergence.video.scenes.SceneCatalogue;

/** A scene as a stereo clip. */
final class RenderedClip implements StereoClip {
    private static final double SECONDS = 10;

    private final Scene scene;
    private final Size size;
    private final FrameRange range;
    private int drawn;

    RenderedClip(String name, Trim trim, Size fit) {
        size = ViewGeometry.fitted((double) Scene.DESIGN_WIDTH / Scene.DESIGN_HEIGHT, fit);
        Double duration = trim.duration();
        // A scene goes on for as long as it is asked to.
        double seconds = duration == null ? SECONDS : trim.start() + duration + 1;
        range = FrameRange.of(trim, Scene.RATE, Math.round(seconds * Scene.RATE.perSecond()));
        scene = SceneCatalogue.create(name, size.width(), size.height());
    }

    @Override
    public Size size() {
        return size;
    }

    @Override
    public FrameRate rate() {
        return Scene.RATE;
    }

    @Override
    public int frames() {
        return range.count();
    }

    @Override
    public PicturePair next() {
        int frame = range.first() + drawn++;
        return new PicturePair(scene.draw(frame, /* leftEye= */ true), scene.draw(frame, /* leftEye= */ false));
    }

    @Override
    public void close() {}
}
