package vergence.video;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** A stereo clip read from one or two files, each decoded once. */
final class FileClip implements StereoClip {
    private static final double RATE_TOLERANCE = 1e-4;

    private final List<FrameReader> readers;
    private final Converter left;
    private final Converter right;
    private final Size size;
    private final Rate rate;
    private final int frames;

    static FileClip open(Footage.Pair pair, Trim trim, Size fit, Runnable alive) {
        Timeline left = Timeline.scan(pair.left(), "left file", alive);
        Timeline right = Timeline.scan(pair.right(), "right file", alive);
        if (!left.rate().isWithin(RATE_TOLERANCE, right.rate().perSecond())) {
            throw unequal("frame rate", rate(left), rate(right), "Export both at one rate.");
        }
        if (left.frames() != right.frames()) {
            throw unequal("length", length(left), length(right), "Cut both so that they start and end together.");
        }
        FrameRange range = FrameRange.of(trim, left.rate(), left.frames());
        return closingOnFailure(readers -> {
            readers.add(new FrameReader(pair.left(), "left file", left, range.first(), alive));
            readers.add(new FrameReader(pair.right(), "right file", right, range.first(), alive));
            Geometry leftView = whole(readers.get(0));
            Geometry rightView = whole(readers.get(1));
            if (!leftView.hasSameShapeAs(rightView)) {
                throw unequal("size", leftView.describe(), rightView.describe(), "Export both at one size.");
            }
            return new FileClip(readers, leftView, rightView, fit, left.rate(), range);
        });
    }

    static FileClip open(Footage.Packed packed, Trim trim, Size fit, Runnable alive) {
        Timeline timeline = Timeline.scan(packed.file(), "file", alive);
        FrameRange range = FrameRange.of(trim, timeline.rate(), timeline.frames());
        return closingOnFailure(readers -> {
            readers.add(new FrameReader(packed.file(), "file", timeline, range.first(), alive));
            Geometry whole = whole(readers.get(0));
            boolean swapped = StereoTag.putsRightViewFirst(readers.get(0).demuxer(), packed.layout());
            Geometry leftView = whole.half(packed.layout(), swapped ? Eye.RIGHT : Eye.LEFT);
            Geometry rightView = whole.half(packed.layout(), swapped ? Eye.LEFT : Eye.RIGHT);
            return new FileClip(readers, leftView, rightView, fit, timeline.rate(), range);
        });
    }

    private static FileClip closingOnFailure(Function<List<FrameReader>, FileClip> opener) {
        List<FrameReader> readers = new ArrayList<>();
        try {
            return opener.apply(readers);
        } catch (RuntimeException e) {
            readers.forEach(FrameReader::close);
            throw e;
        }
    }

    private FileClip(
            List<FrameReader> readers, Geometry leftView, Geometry rightView, Size fit, Rate rate, FrameRange range) {
        this.readers = readers;
        this.rate = rate;
        frames = range.count();
        size = leftView.fittedInto(fit);
        left = new Converter(frame(Eye.LEFT), leftView, size);
        right = new Converter(frame(Eye.RIGHT), rightView, size);
    }

    private static Geometry whole(FrameReader reader) {
        return Geometry.of(reader.demuxer(), reader.frame());
    }

    private static String rate(Timeline timeline) {
        return Words.number(timeline.rate().perSecond()) + " frames a second";
    }

    private static String length(Timeline timeline) {
        return timeline.frames() + " frames ("
                + Words.number(timeline.frames() / timeline.rate().perSecond()) + " s)";
    }

    private static VideoException unequal(String property, String left, String right, String remedy) {
        return new VideoException("The views differ in " + property + ": " + left + " in the left file, and " + right
                + " in the right file. " + remedy);
    }

    private AVFrame frame(Eye eye) {
        return readers.get(eye == Eye.LEFT ? 0 : readers.size() - 1).frame();
    }

    @Override
    public Size size() {
        return size;
    }

    @Override
    public Rate rate() {
        return rate;
    }

    @Override
    public int frames() {
        return frames;
    }

    @Override
    public Views next() {
        var views = new Views(left.convert(frame(Eye.LEFT)), right.convert(frame(Eye.RIGHT)));
        readers.forEach(FrameReader::advance);
        return views;
    }

    @Override
    public void close() {
        left.close();
        right.close();
        readers.forEach(FrameReader::close);
    }
}
