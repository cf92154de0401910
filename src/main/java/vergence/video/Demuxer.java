package vergence.video;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avcodec.AVPacketSideData;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;
import vergence.video.ffmpeg.Ffmpeg;

/** Reads the packets of the main video stream of one file, and can reach no other file or address. */
final class Demuxer implements AutoCloseable {
    /**
     * Self-contained formats only: playlists, concat scripts and image sequences name other files. The audio formats
     * are here so that such a file is told apart from one that cannot be read.
     */
    private static final String FORMATS =
            "mov,matroska,avi,mpegts,mpeg,yuv4mpegpipe,ivf,mxf,flv,ogg,asf,dv,nut,wav,mp3,flac,aac";

    static final int MAX_SIDE = 8192;

    /** More than FFmpeg's entry for a frame, which takes at least a byte of the file. */
    private static final long INDEX_BYTES_PER_FRAME = 32;

    /** Above any plane of the largest picture, since another file's decoder may be at work meanwhile. */
    private static final long LEAST_ALLOCATION_LIMIT = 288L << 20;

    private final String name;
    private final AVFormatContext context = new AVFormatContext(null);
    private final AVPacket packet = avcodec.av_packet_alloc();
    private final AVStream stream;

    Demuxer(Path file, String name) {
        this(file, name, null);
    }

    /** @param name what messages call the file, such as "left file" */
    Demuxer(Path file, String name, @Nullable RawFormat raw) {
        this.name = name;
        try {
            open(file, raw);
            stream = mainVideoStream();
            checkSize();
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void open(Path file, @Nullable RawFormat raw) {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw refusal("does not exist or cannot be read.");
        }
        if (file.toFile().length() == 0) {
            throw refusal("is empty.");
        }
        Map<String, String> settings = new HashMap<>(
                raw == null
                        ? Map.of("format_whitelist", FORMATS)
                        : RawInput.options(raw, file.toFile().length(), name));
        settings.put("protocol_whitelist", "file");
        AVDictionary options = Ffmpeg.options(settings);
        // FFmpeg believes an index: a few bytes that claim millions of frames would take gigabytes.
        long most = Math.max(
                LEAST_ALLOCATION_LIMIT, INDEX_BYTES_PER_FRAME * file.toFile().length());
        int status = Ffmpeg.withAllocationsUpTo(
                most,
                () -> avformat.avformat_open_input(
                        context,
                        Ffmpeg.address(file),
                        raw == null ? null : avformat.av_find_input_format("rawvideo"),
                        options));
        avutil.av_dict_free(options);
        if (status < 0 || avformat.avformat_find_stream_info(context, (PointerPointer<?>) null) < 0) {
            throw refusal("cannot be read as video. It is cut short or damaged, or it is not in a format that"
                    + " Vergence reads, such as MP4, MOV, MKV, WebM, AVI, AVCHD or Y4M. For raw YUV, state its size and"
                    + " rate.");
        }
    }

    private AVStream mainVideoStream() {
        int index = avformat.av_find_best_stream(context, avutil.AVMEDIA_TYPE_VIDEO, -1, -1, (AVCodec) null, 0);
        if (index < 0 || (context.streams(index).disposition() & avformat.AV_DISPOSITION_ATTACHED_PIC) != 0) {
            throw refusal("has no video track.");
        }
        for (int i = 0; i < context.nb_streams(); i++) {
            if (i != index) {
                context.streams(i).discard(avcodec.AVDISCARD_ALL);
            }
        }
        return context.streams(index);
    }

    private void checkSize() {
        var size = new Size(stream.codecpar().width(), stream.codecpar().height());
        if (Math.max(size.width(), size.height()) > MAX_SIDE) {
            throw refusal("is " + size + ", and the limit is " + MAX_SIDE + " pixels a side.");
        }
    }

    /** The length that the header claims, or 0. */
    double statedSeconds() {
        return stream.duration() > 0
                ? stream.duration() * avutil.av_q2d(stream.time_base())
                : Math.max(0, context.duration()) / (double) avutil.AV_TIME_BASE;
    }

    AVStream stream() {
        return stream;
    }

    /** The first of FFmpeg's names for the container format, such as "mov" or "matroska". */
    String format() {
        return context.iformat().name().getString().split(",", -1)[0];
    }

    /** Width over height of one pixel. */
    double pixelAspect(AVFrame frame) {
        AVRational ratio = avformat.av_guess_sample_aspect_ratio(context, stream, frame);
        return ratio.num() > 0 ? avutil.av_q2d(ratio) : 1;
    }

    /** What the container says about the stream under this AV_PKT_DATA type, if it has at least that many bytes. */
    @Nullable
    BytePointer sideData(int type, int bytes) {
        AVCodecParameters parameters = stream.codecpar();
        AVPacketSideData data =
                avcodec.av_packet_side_data_get(parameters.coded_side_data(), parameters.nb_coded_side_data(), type);
        return data == null || data.size() < bytes ? null : data.data();
    }

    /** The next packet, which is valid until the next call, or null at the end. */
    @Nullable
    AVPacket next() {
        while (true) {
            avcodec.av_packet_unref(packet);
            int status = avformat.av_read_frame(context, packet);
            if (status == avutil.AVERROR_EOF) {
                return null;
            }
            if (status < 0) {
                throw incomplete();
            }
            if (packet.stream_index() == stream.index() && packet.size() > 0) {
                return packet;
            }
        }
    }

    static boolean has(AVPacket packet, int flag) {
        return (packet.flags() & flag) != 0;
    }

    VideoException refusal(String predicate) {
        return new VideoException("The " + name + " " + predicate);
    }

    VideoException incomplete() {
        return refusal("is cut short or damaged: part of its video is missing. Copy or export it again.");
    }

    @Override
    public void close() {
        avcodec.av_packet_free(packet);
        if (!context.isNull()) {
            avformat.avformat_close_input(context);
        }
    }
}
