package vergence.video;

import vergence.video.frames.FrameRate;
import vergence.video.frames.PicturePair;

/** A source after trimming and scaling: pairs of pictures of one size, at a constant rate, read once in order. */
interface StereoClip extends AutoCloseable {
    static StereoClip open(Footage footage, Trim trim, Size fit, Runnable alive) {
        return open(footage, Handling.NONE, trim, fit, alive);
    }

    /**
     * Opens the footage, calling {@code alive} often during slow work that yields no picture. A rendered scene needs no
     * handling, and is refused with any.
     */
    static StereoClip open(Footage footage, Handling handling, Trim trim, Size fit, Runnable alive) {
        Alignment alignment = handling.alignmentOrNone();
        if (footage instanceof Footage.Rendered rendered) {
            if (handling.swapEyes() || !alignment.changesNothing()) {
                throw new VideoException("A rendered scene cannot be aligned or have its eyes swapped.");
            }
            return new RenderedClip(rendered.scene(), trim, fit);
        }
        Tracks tracks = Tracks.of(footage, handling, trim, alive);
        tracks.checkLengths(trim, alignment);
        FrameRange range = tracks.range(trim, alignment.frameOffset());
        return new FileClip(tracks, alignment, range, view -> view.fittedInto(fit), alive);
    }

    Size size();

    FrameRate rate();

    int frames();

    PicturePair next();

    @Override
    void close();
}
