package vergence.video.frames;

import org.bytedeco.ffmpeg.avutil.AVRational;

/** Frames per second, as an exact fraction. */
public record FrameRate(int frames, int seconds) {
    public static FrameRate of(AVRational rate) {
        return new FrameRate(rate.num(), rate.den());
    }

    public double perSecond() {
        return (double) frames / seconds;
    }

    public boolean isKnown() {
        return frames > 0 && seconds > 0;
    }

    public boolean isWithin(double share, double otherPerSecond) {
        return Math.abs(perSecond() / otherPerSecond - 1) <= share;
    }
}
