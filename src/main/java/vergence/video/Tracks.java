package vergence.video;

import java.nio.file.Path;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import vergence.video.frames.FrameRate;

/** The two eyes of footage in files, found to agree in size and rate. Finding them reads each file through once. */
record Tracks(Track left, Track right) {
    private static final double RATE_TOLERANCE = 1e-4;

    static Tracks of(Footage footage, Handling handling, Trim trim, Runnable alive) {
        var finder = new Finder(handling, trim, alive);
        Tracks tracks;
        if (footage instanceof Footage.Pair pair) {
            tracks = finder.pair(pair);
        } else if (footage instanceof Footage.Packed packed) {
            tracks = finder.packed(packed);
        } else {
            throw new IllegalArgumentException("A rendered scene has no files");
        }
        return handling.swapEyes() ? tracks.swapped() : tracks;
    }

    Track of(Eye eye) {
        return eye == Eye.LEFT ? left : right;
    }

    FrameRate rate() {
        return left.timeline().rate();
    }

    boolean areEquallyLong() {
        return left.timeline().frames() == right.timeline().frames();
    }

    /** Lets unequal lengths pass only where the researcher has said which frames belong together. */
    void checkLengths(Trim trim, Alignment alignment) {
        if (!areEquallyLong() && trim.duration() == null && alignment.frameOffset() == 0) {
            throw new VideoException("The views differ in length: " + left.length() + ", and " + right.length()
                    + ". If they start together, give a duration that both cover. If not, give a frame offset.");
        }
    }

    /** The left view's frames that the trim selects and that have a partner in the right view. */
    FrameRange range(Trim trim, int frameOffset) {
        long rightFrames = right.timeline().frames();
        long available = Math.min(left.timeline().frames(), rightFrames + Math.max(0, frameOffset));
        FrameRange trimmed = FrameRange.of(trim, rate(), available);
        int first = Math.max(trimmed.first(), frameOffset);
        long end = Math.min((long) trimmed.first() + trimmed.count(), rightFrames + frameOffset);
        if (end <= first) {
            throw new VideoException(
                    "With a frame offset of " + frameOffset + ", the views have no frame in common within the trim.");
        }
        return new FrameRange(first, (int) (end - first));
    }

    private Tracks swapped() {
        return new Tracks(right, left);
    }

    private record Finder(Handling handling, Trim trim, Runnable alive) {
        Tracks pair(Footage.Pair pair) {
            Track left = whole(pair.left(), "left file");
            Track right = whole(pair.right(), "right file");
            FrameRate rate = left.timeline().rate();
            if (!rate.isWithin(RATE_TOLERANCE, right.timeline().rate().perSecond())) {
                throw unequal("frame rate", words(rate), words(right.timeline().rate()), "rate");
            }
            if (!left.geometry().hasSameShapeAs(right.geometry())) {
                throw unequal(
                        "size", left.geometry().describe(), right.geometry().describe(), "size");
            }
            return new Tracks(left, right);
        }

        private Track whole(Path file, String name) {
            Timeline timeline = Timeline.scan(file, name, handling.raw(), trim, alive);
            try (FrameReader reader = reader(file, name, timeline)) {
                return new Track(file, name, timeline, false, ViewGeometry.of(reader.demuxer(), reader.frame()));
            }
        }

        Tracks packed(Footage.Packed packed) {
            Timeline timeline = Timeline.scan(packed.file(), "file", handling.raw(), trim, alive);
            try (FrameReader reader = reader(packed.file(), "file", timeline)) {
                AVFrame frame = reader.frame();
                ViewGeometry whole = ViewGeometry.of(reader.demuxer(), frame);
                StereoTag tag = StereoTag.of(reader.demuxer(), frame);
                Layout layout = tag.settle(packed.layout(), reader.demuxer(), whole);
                var base = new Track(packed.file(), "file", timeline, false, whole);
                Tracks stored = switch (layout) {
                    case MONO -> new Tracks(base, base);
                    case MV_HEVC -> new Tracks(base, new Track(packed.file(), "file", timeline, true, whole));
                    default ->
                        new Tracks(base.with(whole.half(layout, Eye.LEFT)), base.with(whole.half(layout, Eye.RIGHT)));
                };
                return tag.rightFirst() ? stored.swapped() : stored;
            }
        }

        /** Starts where the trim does, because damage outside it does not matter. */
        private FrameReader reader(Path file, String name, Timeline timeline) {
            long first = Math.min(Math.round(trim.start() * timeline.rate().perSecond()), timeline.frames() - 1);
            return new FrameReader(file, name, timeline, Math.toIntExact(first), alive);
        }

        private static String words(FrameRate rate) {
            return MessageText.number(rate.perSecond()) + " frames a second";
        }

        private static VideoException unequal(String property, String left, String right, String remedy) {
            return new VideoException("The views differ in " + property + ": " + left + " in the left file, and "
                    + right + " in the right file. Export both at one " + remedy + ".");
        }
    }
}
