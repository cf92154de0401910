package vergence.video;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.jspecify.annotations.Nullable;
import vergence.video.align.ColourMatch;
import vergence.video.align.PointMatcher;
import vergence.video.align.RowShift;
import vergence.video.frames.FrameRate;
import vergence.video.frames.Picture;
import vergence.video.frames.PicturePair;

/** A stereo clip read from one or two files and aligned. */
final class FileClip implements StereoClip {
    private static final int COLOUR_SAMPLES = 8;

    private final List<FrameReader> readers = new ArrayList<>();
    private final List<Converter> converters = new ArrayList<>();
    private final Size size;
    private final FrameRate rate;
    private final int frames;
    /** What cropping leaves of the vertical shift, in rows of the scaled picture. */
    private final double rowsLeft;

    private final @Nullable ColourMatch colour;

    /**
     * @param range of the left view's frames
     * @param sizing chooses the size of the pictures, given the part of a view that is kept
     */
    FileClip(
            Tracks tracks, Alignment alignment, FrameRange range, Function<ViewGeometry, Size> sizing, Runnable alive) {
        int across = (int) Math.round(alignment.horizontalPx());
        int down = (int) Math.round(alignment.verticalPx());
        ViewGeometry left = tracks.left().geometry().overlap(-across, -down);
        ViewGeometry right = tracks.right().geometry().overlap(across, down);
        size = sizing.apply(left);
        rate = tracks.rate();
        frames = range.count();
        rowsLeft = (alignment.verticalPx() - down) * size.height() / left.size().height();
        colour = alignment.colour() ? matchColour(tracks, alignment, range, sizing, alive) : null;
        try {
            readers.add(tracks.left().read(range.first(), alive));
            if (alignment.frameOffset() != 0 || !tracks.left().sharesFramesWith(tracks.right())) {
                readers.add(tracks.right().read(range.first() - alignment.frameOffset(), alive));
            }
            converters.add(new Converter(frame(Eye.LEFT), left, size));
            if (readers.size() > 1 || !left.equals(right)) {
                converters.add(new Converter(frame(Eye.RIGHT), right, size));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** One mapping for the whole clip, from a pass of its own: a mapping for each frame would flicker. */
    private static ColourMatch matchColour(
            Tracks tracks, Alignment alignment, FrameRange range, Function<ViewGeometry, Size> sizing, Runnable alive) {
        var shifted = new Alignment(alignment.verticalPx(), alignment.horizontalPx(), alignment.frameOffset(), false);
        var histograms = new ColourMatch.Histograms();
        try (var clip = new FileClip(tracks, shifted, range, sizing, alive)) {
            for (int frame = 0; frame < range.count(); frame++) {
                if (range.isSample(frame, COLOUR_SAMPLES)) {
                    PicturePair views = clip.next();
                    histograms.add(views, PointMatcher.match(views));
                } else {
                    clip.skip();
                }
            }
        }
        return histograms.match();
    }

    private AVFrame frame(Eye eye) {
        return readers.get(eye == Eye.LEFT ? 0 : readers.size() - 1).frame();
    }

    @Override
    public Size size() {
        return size;
    }

    @Override
    public FrameRate rate() {
        return rate;
    }

    @Override
    public int frames() {
        return frames;
    }

    @Override
    public PicturePair next() {
        Picture left = converters.get(0).convert(frame(Eye.LEFT));
        Picture right = converters.size() == 1 ? left : converters.get(1).convert(frame(Eye.RIGHT));
        skip();
        // Each view moves half way, so that resampling softens neither more than the other.
        left = RowShift.down(left, rowsLeft / 2);
        right = RowShift.down(right, -rowsLeft / 2);
        return new PicturePair(left, colour == null ? right : colour.apply(right));
    }

    /** Passes over a frame without converting it. */
    void skip() {
        readers.forEach(FrameReader::advance);
    }

    @Override
    public void close() {
        converters.forEach(Converter::close);
        readers.forEach(FrameReader::close);
    }
}
