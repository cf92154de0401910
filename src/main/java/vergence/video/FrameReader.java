package vergence.video;

import java.nio.file.Path;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;
import vergence.video.ffmpeg.FilterChain;

/** Gives a file's frames progressive and at a constant rate, each slot taking the frame on show at that moment. */
final class FrameReader implements AutoCloseable {
    private final Demuxer demuxer;
    private final Timeline timeline;
    private final Decoder decoder;
    private final AVFrame current = avutil.av_frame_alloc();
    private @Nullable FilterChain deinterlacer;
    private @Nullable AVFrame upcoming;
    private boolean decoderEnded;
    private boolean started;
    private long slot;

    FrameReader(Path file, String name, Timeline timeline, int firstFrame, Runnable alive) {
        this(file, name, timeline, false, firstFrame, alive);
    }

    /** @param secondLayer whether to read the second view of an MV-HEVC stream */
    FrameReader(Path file, String name, Timeline timeline, boolean secondLayer, int firstFrame, Runnable alive) {
        this.timeline = timeline;
        slot = firstFrame;
        demuxer = new Demuxer(file, name, timeline.raw());
        try {
            decoder = new Decoder(
                    demuxer,
                    timeline,
                    secondLayer,
                    firstFrame / timeline.rate().perSecond(),
                    Runtime.getRuntime().availableProcessors(),
                    alive);
        } catch (RuntimeException e) {
            demuxer.close();
            throw e;
        }
    }

    Demuxer demuxer() {
        return demuxer;
    }

    /** The frame for the current slot, valid until the slot changes. */
    AVFrame frame() {
        if (!started) {
            started = true;
            upcoming = progressiveFrame();
        }
        double period = 1 / timeline.rate().perSecond();
        double wanted = slot * period;
        double latest = wanted + period / 2;
        while (upcoming != null && seconds(upcoming) < latest) {
            avutil.av_frame_unref(current);
            avutil.av_frame_move_ref(current, upcoming);
            upcoming = progressiveFrame();
        }
        if (current.width() == 0
                || timeline.isFrameMissing(wanted, seconds(current))
                || (upcoming == null && seconds(current) < Math.min(wanted, timeline.lastSeconds()) - period)) {
            throw decoder.damaged(wanted);
        }
        return current;
    }

    boolean isDeinterlacing() {
        return deinterlacer != null;
    }

    void advance() {
        slot++;
    }

    private @Nullable AVFrame progressiveFrame() {
        while (true) {
            AVFrame ready = deinterlacer == null ? null : deinterlacer.pull();
            if (ready != null || decoderEnded) {
                return ready;
            }
            AVFrame frame = decoder.next();
            decoderEnded = frame == null;
            if (deinterlacer == null) {
                if (frame == null || (frame.flags() & AVFrame.AV_FRAME_FLAG_INTERLACED) == 0) {
                    return frame;
                }
                deinterlacer = new FilterChain(frame, "bwdif=mode=send_frame:deint=interlaced");
            }
            deinterlacer.push(frame);
        }
    }

    private static double seconds(AVFrame frame) {
        return frame.pts() / Decoder.MICROSECONDS;
    }

    @Override
    public void close() {
        if (deinterlacer != null) {
            deinterlacer.close();
        }
        avutil.av_frame_free(current);
        decoder.close();
        demuxer.close();
    }
}
