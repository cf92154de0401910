package vergence.video;

/** A scene as a stereo clip. */
final class RenderedClip implements StereoClip {
    private static final double SECONDS = 10;

    private final Scene scene;
    private final Size size;
    private final FrameRange range;
    private int drawn;

    RenderedClip(String name, Trim trim, Size fit) {
        size = Geometry.fitted((double) Scene.DESIGN.width() / Scene.DESIGN.height(), fit);
        Double duration = trim.duration();
        // A scene goes on for as long as it is asked to.
        double seconds = duration == null ? SECONDS : trim.start() + duration + 1;
        range = FrameRange.of(trim, Scene.RATE, Math.round(seconds * Scene.RATE.perSecond()));
        scene = Scenes.create(name, size);
    }

    @Override
    public Size size() {
        return size;
    }

    @Override
    public Rate rate() {
        return Scene.RATE;
    }

    @Override
    public int frames() {
        return range.count();
    }

    @Override
    public Views next() {
        int frame = range.first() + drawn++;
        return new Views(scene.draw(frame, Eye.LEFT), scene.draw(frame, Eye.RIGHT));
    }

    @Override
    public void close() {}
}
