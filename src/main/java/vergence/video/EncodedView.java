package vergence.video;

import java.nio.file.Path;

/**
 * A finished view.
 *
 * @param settings the x264 settings, for the dataset; they tell the condition, so participants must never get them
 * @param psnr luma PSNR in dB against the scaled source, from the mean squared error of the whole clip, at most 100
 */
public record EncodedView(
        Path file,
        int width,
        int height,
        int frames,
        double frameRate,
        String settings,
        double psnr,
        FrameIndex index) {}
