package vergence.video;

import java.util.Map;
import java.util.Objects;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swscale;

/** Checks what is stated about a raw YUV file against the file, and puts it in FFmpeg's terms. */
final class RawInput {
    private static final double NTSC = 1000.0 / 1001;

    private RawInput() {}

    /** The options of the rawvideo demuxer for a file of this many bytes. */
    static Map<String, String> options(RawFormat raw, long bytes, String name) {
        RequestRules.checkRange("width of raw video", raw.width(), ViewGeometry.MIN_SIDE, Demuxer.MAX_SIDE);
        RequestRules.checkRange("height of raw video", raw.height(), ViewGeometry.MIN_SIDE, Demuxer.MAX_SIDE);
        RequestRules.checkRange("frame rate of raw video", raw.rate(), 1, Timeline.MAX_RATE);
        String formatName = Objects.requireNonNullElse(raw.pixelFormat(), "yuv420p");
        int format = avutil.av_get_pix_fmt(formatName);
        if (format < 0 || swscale.sws_isSupportedInput(format) == 0) {
            throw new VideoException("There is no pixel format called \"" + formatName
                    + "\". Common ones are yuv420p, yuv422p, yuv444p, yuv420p10le, nv12 and uyvy422.");
        }
        var size = new Size(raw.width(), raw.height());
        int frameBytes = avutil.av_image_get_buffer_size(format, size.width(), size.height(), 1);
        if (bytes % frameBytes != 0) {
            throw new VideoException("The " + name + " is not a whole number of frames: it has " + bytes
                    + " bytes, and a frame of " + size + " " + formatName + " has " + frameBytes + ", which leaves "
                    + bytes % frameBytes + " over. Check the size and the pixel format, and that the file is raw YUV"
                    + " and complete.");
        }
        return Map.of("video_size", size.toString(), "pixel_format", formatName, "framerate", fraction(raw.rate()));
    }

    /** People write 29.97 for 30000/1001. */
    private static String fraction(double rate) {
        long nominal = Math.round(rate);
        if (Math.abs(rate / (nominal * NTSC) - 1) < 2e-4) {
            return nominal * 1000 + "/1001";
        }
        AVRational exact = avutil.av_d2q(rate, 100_000);
        return exact.num() + "/" + exact.den();
    }
}
