package vergence.video;

import java.nio.file.Path;
import vergence.testing.TestData;

/** A real, well-aligned street scene of 500x160, with known faults put in by the ffmpeg program. */
public final class PlantedPair {
    private static final int LEFT_FRAMES = 14;

    private PlantedPair() {}

    /**
     * The views are cut from the originals at twice their final size, so a shift can be a true fraction of a pixel.
     *
     * @param halfPixels how much lower the right view's picture sits
     * @param delay k from -2, where right frame n shows the moment of left frame n + k
     */
    public static Footage.Pair write(Path folder, int halfPixels, int delay, int rightFrames) {
        return new Footage.Pair(
                view(folder, "left", 2, LEFT_FRAMES, 24),
                view(folder, "right", 2 + delay, rightFrames, 24 - halfPixels));
    }

    private static Path view(Path folder, String eye, int first, int frames, int top) {
        Path file = folder.resolve(eye + ".y4m");
        FfmpegProgram.run(
                "-i",
                TestData.file("stereo/kitti_street_" + eye + ".mkv"),
                "-vf trim=start_frame=" + first + ",crop=1000:320:100:" + top + ",scale=500:160,setsar=1,format=yuv420p"
                        + " -fps_mode passthrough -frames:v " + frames,
                file);
        return file;
    }
}
