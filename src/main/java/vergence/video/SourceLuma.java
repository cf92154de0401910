package vergence.video;

import org.bytedeco.javacpp.BytePointer;
import vergence.video.frames.PicturePair;

/** The luma of a trimmed, aligned and scaled source. */
final class SourceLuma implements LumaClip {
    private final StereoClip clip;
    private int given;

    SourceLuma(StereoClip clip) {
        this.clip = clip;
    }

    @Override
    public String name() {
        return "source";
    }

    @Override
    public Size size() {
        return clip.size();
    }

    @Override
    public Coding coding() {
        return Coding.DELIVERY;
    }

    @Override
    public int planes() {
        return 2;
    }

    @Override
    public int frames() {
        return clip.frames();
    }

    @Override
    public boolean read(BytePointer... planes) {
        if (given == clip.frames()) {
            return false;
        }
        given++;
        PicturePair views = clip.next();
        planes[0].put(views.left().luma);
        planes[1].put(views.right().luma);
        return true;
    }

    @Override
    public void close() {
        clip.close();
    }
}
