package vergence.video;

import java.nio.file.Path;

/**
 * A finished view.
 *
 * @param settings the x264 settings, after the reason for converting if there was one; they are for the dataset and
 *     tell the condition, so participants must never get them
 * @param psnr luma PSNR in dB against the scaled source (for a supplied stimulus, against the supplied file), from the
 *     mean squared error of the whole clip, at most 100
 */
public record EncodedView(
        Path file,
        int width,
        int height,
        int frames,
        double frameRate,
        String settings,
        double psnr,
        FrameIndex index,
        Origin origin) {
    public EncodedView(
            Path file,
            int width,
            int height,
            int frames,
            double frameRate,
            String settings,
            double psnr,
            FrameIndex index) {
        this(file, width, height, frames, frameRate, settings, psnr, index, Origin.ENCODED);
    }

    EncodedView at(Path moved) {
        return new EncodedView(moved, width, height, frames, frameRate, settings, psnr, index, origin);
    }

    EncodedView convertedBecause(String reason) {
        String told = "Converted, because " + reason + ". " + settings;
        return new EncodedView(file, width, height, frames, frameRate, told, psnr, index, Origin.CONVERTED);
    }
}
