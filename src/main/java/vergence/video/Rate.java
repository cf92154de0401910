package vergence.video;

import org.bytedeco.ffmpeg.avutil.AVRational;

/** Frames per second, as an exact fraction. */
record Rate(int frames, int seconds) {
    static Rate of(AVRational rate) {
        return new Rate(rate.num(), rate.den());
    }

    double perSecond() {
        return (double) frames / seconds;
    }

    boolean isKnown() {
        return frames > 0 && seconds > 0;
    }

    boolean isWithin(double share, double otherPerSecond) {
        return Math.abs(perSecond() / otherPerSecond - 1) <= share;
    }
}
