package vergence.bench;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacv.FFmpegFrameGrabber;

/** Every view that a server has sent. They are judged by their bytes alone, and not by what the server says of them. */
final class ServedViews {
    private final Map<ByteBuffer, Integer> timesServed = new ConcurrentHashMap<>();
    private final int frames;

    ServedViews(int frames) {
        this.frames = frames;
    }

    void add(byte[] view) {
        timesServed.merge(ByteBuffer.wrap(view), 1, Integer::sum);
    }

    int served() {
        return timesServed.values().stream().mapToInt(Integer::intValue).sum();
    }

    long broken() {
        avutil.av_log_set_level(avutil.AV_LOG_ERROR);
        return timesServed.keySet().stream()
                .filter(view -> !boxesFill(view) || !decodes(view))
                .count();
    }

    /** An MP4 is a row of boxes, each of which starts with its length. */
    private static boolean boxesFill(ByteBuffer view) {
        long end = 0;
        while (end + 8 <= view.limit() && view.getInt((int) end) >= 8) {
            end += view.getInt((int) end);
        }
        return end == view.limit();
    }

    private boolean decodes(ByteBuffer view) {
        byte[] bytes = new byte[view.remaining()];
        view.duplicate().get(bytes);
        try (FFmpegFrameGrabber decoder = new FFmpegFrameGrabber(new ByteArrayInputStream(bytes))) {
            decoder.start();
            int decoded = 0;
            while (decoder.grabImage() != null) {
                decoded++;
            }
            return decoded == frames;
        } catch (IOException unreadable) {
            return false;
        }
    }
}
