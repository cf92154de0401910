package vergence.objective.cnn;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.javacpp.BytePointer;
import vergence.video.Footage;
import vergence.video.Handling;
import vergence.video.LumaClip;
import vergence.video.Size;
import vergence.video.Trim;
import vergence.video.VideoException;

/** The two views of a clip as 8-bit limited-range luma, so that the way a file was saved does not change its score. */
final class StereoLuma implements AutoCloseable {
    private static final Size UNSCALED = new Size(8192, 8192);

    private final List<LumaClip> clips = new ArrayList<>();
    private final List<Plane> planes = new ArrayList<>();

    /** One view's buffer, and the table that brings its samples to eight bits. */
    private static final class Plane {
        final BytePointer buffer;
        final byte[] stored;
        final byte[] levels;
        final boolean wide;

        Plane(LumaClip clip) {
            int bits = clip.coding().bits();
            wide = bits > 8;
            stored = new byte[clip.size().width() * clip.size().height() * (wide ? 2 : 1)];
            buffer = new BytePointer(stored.length);
            levels = new byte[wide ? 1 << 16 : 1 << 8];
            for (int sample = 0; sample < levels.length; sample++) {
                double level = clip.coding().fullRange()
                        ? 16 + 219.0 * sample / ((1 << bits) - 1)
                        : (double) sample / (1 << (bits - 8));
                levels[sample] = (byte) Math.min(255, Math.round(level));
            }
        }

        byte[] luma() {
            buffer.get(stored);
            byte[] luma = new byte[wide ? stored.length / 2 : stored.length];
            for (int i = 0; i < luma.length; i++) {
                luma[i] = levels[wide ? (stored[2 * i] & 0xff) | (stored[2 * i + 1] & 0xff) << 8 : stored[i] & 0xff];
            }
            return luma;
        }
    }

    StereoLuma(Footage footage, Runnable alive) {
        try {
            if (footage instanceof Footage.Pair pair) {
                add(LumaClip.stored(pair.left(), "left file", alive));
                add(LumaClip.storedLike(clips.get(0), pair.right(), "right file", alive));
                if (!clips.get(1).size().equals(size())) {
                    throw new VideoException("The views differ in size: the left is " + size() + ", and the right is "
                            + clips.get(1).size() + ".");
                }
                if (clips.get(1).frames() != frames()) {
                    throw new VideoException("The views differ in length: the left has " + frames()
                            + " frames, and the right has " + clips.get(1).frames() + ".");
                }
            } else {
                add(LumaClip.ofSource(footage, Handling.NONE, Trim.WHOLE, UNSCALED, alive));
            }
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void add(LumaClip clip) {
        clips.add(clip);
        for (int i = 0; i < clip.planes(); i++) {
            planes.add(new Plane(clip));
        }
    }

    Size size() {
        return clips.get(0).size();
    }

    int frames() {
        return clips.get(0).frames();
    }

    /** The left and the right picture of the next frame, or nothing at the end. */
    List<byte[]> next() {
        BytePointer left = planes.get(0).buffer;
        BytePointer right = planes.get(1).buffer;
        boolean more = clips.size() == 1
                ? clips.get(0).read(left, right)
                : clips.get(0).read(left);
        if (clips.size() == 2 && clips.get(1).read(right) != more) {
            throw new VideoException(
                    "The views differ in length: the " + (more ? "right" : "left") + " one ends first.");
        }
        return more ? planes.stream().map(Plane::luma).toList() : List.of();
    }

    @Override
    public void close() {
        clips.forEach(LumaClip::close);
        planes.forEach(plane -> plane.buffer.close());
    }
}
