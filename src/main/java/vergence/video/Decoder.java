package vergence.video;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVFrameSideData;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;
import vergence.video.ffmpeg.Ffmpeg;

/** Decodes a file from a keyframe on, refusing any frame that the codec had to patch up. */
final class Decoder implements AutoCloseable {
    static final double MICROSECONDS = 1e6;
    private static final int MAX_THREADS = 4;
    /** More frames than a decoder can hold back. */
    private static final int MAX_FRAMES_OF_ONE_VIEW = 32;

    private final Demuxer demuxer;
    private final Timeline timeline;
    private final Timeline.Keyframe entry;
    private final Runnable alive;
    private final AVCodecContext codec;
    private final AVFrame frame = avutil.av_frame_alloc();
    private final boolean secondLayer;
    private int baseView = -1;
    private int baseFrames;
    private long packets;
    private long decoded;
    private double seconds;
    private @Nullable Shape shape;

    private record Shape(Size size, int pixelFormat) {}

    /** @param cores how many it may keep busy */
    Decoder(Demuxer demuxer, Timeline timeline, boolean secondLayer, double startSeconds, int cores, Runnable alive) {
        this.secondLayer = secondLayer;
        this.demuxer = demuxer;
        this.timeline = timeline;
        this.alive = alive;
        entry = timeline.entryFor(startSeconds);
        seconds = startSeconds;
        AVCodecParameters parameters = demuxer.stream().codecpar();
        AVCodec decoder = avcodec.avcodec_find_decoder(parameters.codec_id());
        codec = avcodec.avcodec_alloc_context3(decoder);
        Ffmpeg.check(avcodec.avcodec_parameters_to_context(codec, parameters), "set up a decoder");
        codec.pkt_timebase(demuxer.stream().time_base()).max_pixels((long) Demuxer.MAX_SIDE * Demuxer.MAX_SIDE);
        codec.thread_count(Math.max(1, Math.min(MAX_THREADS, cores)));
        // H.264 flags each damaged frame, and in its strict mode rejects sound streams that start in an open GOP.
        boolean flagsDamage = parameters.codec_id() == avcodec.AV_CODEC_ID_H264;
        codec.err_recognition(avcodec.AV_EF_CRCCHECK | (flagsDamage ? 0 : avcodec.AV_EF_EXPLODE));
        if (onlyLogsDamage()) {
            // Without frame threads, the log comes from the thread that sent the packet.
            codec.thread_type(AVCodecContext.FF_THREAD_SLICE);
        }
        if (secondLayer && avutil.av_opt_set(codec, "view_ids", "-1", avutil.AV_OPT_SEARCH_CHILDREN) < 0) {
            close();
            throw noSecondView();
        }
        if (decoder == null || avcodec.avcodec_open2(codec, decoder, (AVDictionary) null) < 0) {
            close();
            throw demuxer.refusal("uses a codec that Vergence cannot decode ("
                    + avcodec.avcodec_get_name(parameters.codec_id()).getString() + "). Export it again as H.264.");
        }
    }

    /** The next frame, valid until the next call, or null at the end. Its pts counts microseconds from the first. */
    @Nullable
    AVFrame next() {
        while (true) {
            alive.run();
            int status = avcodec.avcodec_receive_frame(codec, frame);
            if (status == avutil.AVERROR_EOF) {
                if (secondLayer && decoded == 0) {
                    throw noSecondView();
                }
                return null;
            } else if (status == avutil.AVERROR_EAGAIN()) {
                feed();
            } else if (status < 0) {
                throw damaged(seconds);
            } else if (isWantedLayer()
                    && (!timeline.isTimestamped() || frame.best_effort_timestamp() >= entry.timestamp())) {
                return checked();
            }
        }
    }

    /** The second view is predicted from the base view, so both are decoded. The base view comes out first. */
    private boolean isWantedLayer() {
        if (!secondLayer) {
            return true;
        }
        if (baseFrames == 0) {
            baseView = viewOf(frame);
        }
        if (viewOf(frame) != baseView) {
            return true;
        }
        if (++baseFrames > MAX_FRAMES_OF_ONE_VIEW && decoded == 0) {
            throw noSecondView();
        }
        return false;
    }

    /** The frame's view in a stream of several, or -1. */
    static int viewOf(AVFrame frame) {
        AVFrameSideData view = avutil.av_frame_get_side_data(frame, avutil.AV_FRAME_DATA_VIEW_ID);
        return view == null ? -1 : view.data().getInt(0);
    }

    private VideoException noSecondView() {
        return demuxer.refusal("has no second view, so it is not MV-HEVC. Choose another layout. Apps often drop the"
                + " second view when they share or edit spatial video, so use the original file.");
    }

    private void feed() {
        // Reading up to the keyframe is exact in every container, which seeking is not.
        AVPacket packet = demuxer.next();
        while (packet != null && packets++ < entry.packet()) {
            alive.run();
            packet = demuxer.next();
        }
        send(packet);
    }

    private void send(@Nullable AVPacket packet) {
        List<String> errors = new ArrayList<>();
        int status = Ffmpeg.collectingErrors(errors, () -> avcodec.avcodec_send_packet(codec, packet));
        if (status < 0 || (onlyLogsDamage() && !errors.isEmpty())) {
            throw damaged(seconds);
        }
    }

    /** FFV1 covers a slice that fails its checksum with the frame before, and reports success. */
    private boolean onlyLogsDamage() {
        return codec.codec_id() == avcodec.AV_CODEC_ID_FFV1;
    }

    private AVFrame checked() {
        seconds = timeline.isTimestamped()
                ? timeline.seconds(frame.best_effort_timestamp())
                : decoded / timeline.rate().perSecond();
        decoded++;
        if (frame.decode_error_flags() != 0 || (frame.flags() & AVFrame.AV_FRAME_FLAG_CORRUPT) != 0) {
            throw damaged(seconds);
        }
        var found = new Shape(new Size(frame.width(), frame.height()), frame.format());
        if (shape != null && !shape.equals(found)) {
            throw demuxer.refusal("changes its picture size or pixel format at " + MessageText.number(seconds)
                    + " s. Trim it to one side of the change.");
        }
        shape = found;
        return frame.pts(Math.round(seconds * MICROSECONDS));
    }

    VideoException damaged(double atSeconds) {
        return demuxer.refusal("is damaged: its video cannot be decoded near " + MessageText.number(atSeconds)
                + " s. Copy or export it again.");
    }

    @Override
    public void close() {
        avutil.av_frame_free(frame);
        avcodec.avcodec_free_context(codec);
    }
}
