package vergence.video;

import java.nio.file.Path;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;
import vergence.video.ffmpeg.Ffmpeg;

/** The luma planes of a file or of a source, read once in order. It decodes in the calling process. */
public interface LumaClip extends AutoCloseable {
    /**
     * One plane for each stored frame, turned upright and otherwise as it is.
     *
     * @param name what messages call the file, such as "left file"
     * @param alive is called often during slow work
     */
    static LumaClip stored(Path file, String name, Runnable alive) {
        return new StoredLuma(file, name, null, Runtime.getRuntime().availableProcessors(), alive);
    }

    /** As {@link #stored}, but RGB, which stores no luma, is converted with the matrix and range of the other clip. */
    static LumaClip storedLike(LumaClip other, Path file, String name, Runnable alive) {
        return new StoredLuma(file, name, other.coding(), Runtime.getRuntime().availableProcessors(), alive);
    }

    /**
     * As {@link #storedLike}, for one of several files that are read on threads of their own. It takes half of the
     * cores, because a decoder's threads cost more than they gain once every core is busy.
     *
     * @param other null for the first of them
     */
    static LumaClip storedBeside(@Nullable LumaClip other, Path file, String name, Runnable alive) {
        return new StoredLuma(
                file,
                name,
                other == null ? null : other.coding(),
                Runtime.getRuntime().availableProcessors() / 2,
                alive);
    }

    /** The left and the right plane of each frame, exactly as the encoder gets them. */
    static LumaClip ofSource(Footage footage, Handling handling, Trim trim, Size fit, Runnable alive) {
        Ffmpeg.quieten();
        return new SourceLuma(StereoClip.open(footage, handling, trim, fit, alive));
    }

    /**
     * What the samples mean.
     *
     * @param bits with more than 8, a sample takes two bytes, low byte first
     * @param matrix FFmpeg's name for the weights of red, green and blue
     */
    record Coding(int bits, boolean fullRange, String matrix) {
        static final Coding DELIVERY = new Coding(8, false, "bt709");
    }

    String name();

    Size size();

    Coding coding();

    /** How many planes each frame has. */
    int planes();

    /** The length that the timestamps give. Where the rate varies, the number of stored frames may differ. */
    int frames();

    /** Writes the next frame's planes, with no gaps between rows, or returns false at the end. */
    boolean read(BytePointer... planes);

    @Override
    void close();
}
