package vergence.video;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVBSFContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVRational;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import vergence.video.ffmpeg.Ffmpeg;
import vergence.video.frames.FrameRate;

/** Writes H.264 packets as an MP4 file that says nothing about how they were made. */
final class Mp4Writer implements AutoCloseable {
    /** SEI units, in which x264 spells out its settings. */
    private static final String DROP_SEI = "filter_units=remove_types=6";

    private final AVFormatContext context = new AVFormatContext(null);
    private final AVBSFContext filter = new AVBSFContext(null);
    private final AVIOContext file = new AVIOContext(null);
    private final AVRational frameTime;
    private final AVStream stream;

    /** @param rewrite a bitstream filter to apply as well, or "null" */
    Mp4Writer(Path output, AVCodecParameters source, FrameRate rate, String rewrite) {
        frameTime = avutil.av_make_q(rate.seconds(), rate.frames());
        Ffmpeg.check(avcodec.av_bsf_list_parse_str(DROP_SEI + "," + rewrite, filter), "create the SEI filter");
        Ffmpeg.check(avcodec.avcodec_parameters_copy(filter.par_in(), source), "describe the stream");
        filter.time_base_in(frameTime);
        Ffmpeg.check(avcodec.av_bsf_init(filter), "start the SEI filter");

        BytePointer address = Ffmpeg.address(output);
        Ffmpeg.check(
                avformat.avformat_alloc_output_context2(context, null, new BytePointer("mp4"), address),
                "create an MP4 writer");
        stream = avformat.avformat_new_stream(context, null);
        Ffmpeg.check(avcodec.avcodec_parameters_copy(stream.codecpar(), filter.par_out()), "describe the stream");
        stream.codecpar().codec_tag(0);
        stream.time_base(frameTime).avg_frame_rate(avutil.av_make_q(rate.frames(), rate.seconds()));
        Ffmpeg.check(avformat.avio_open(file, address, avformat.AVIO_FLAG_WRITE), "create a view's file");
        context.pb(file);
        // bitexact leaves out the encoder tag, and the btrt box would state the bit rate that was asked for.
        AVDictionary options =
                Ffmpeg.options(Map.of("movflags", "+faststart", "fflags", "+bitexact", "write_btrt", "0"));
        int status = avformat.avformat_write_header(context, options);
        avutil.av_dict_free(options);
        Ffmpeg.check(status, "write a view");
    }

    /** Consumes the packet, whose times count frames. */
    void write(AVPacket packet) {
        Ffmpeg.check(avcodec.av_bsf_send_packet(filter, packet), "drop SEI");
        Ffmpeg.check(avcodec.av_bsf_receive_packet(filter, packet), "drop SEI");
        packet.duration(1).stream_index(stream.index());
        avcodec.av_packet_rescale_ts(packet, frameTime, stream.time_base());
        Ffmpeg.check(avformat.av_interleaved_write_frame(context, packet), "write a view");
    }

    void finish() {
        Ffmpeg.check(avformat.av_write_trailer(context), "write a view");
    }

    /** Reads the index back from a finished file, so that it describes what is really there. */
    static FrameIndex index(Path file, FrameRate rate) {
        try (var demuxer = new Demuxer(file, "encoded view")) {
            AVCodecParameters parameters = demuxer.stream().codecpar();
            double framesPerTick = avutil.av_q2d(demuxer.stream().time_base()) * rate.perSecond();
            List<FrameIndex.Sample> samples = new ArrayList<>();
            for (AVPacket packet = demuxer.next(); packet != null; packet = demuxer.next()) {
                int frame = (int) Math.round(packet.pts() * framesPerTick);
                boolean key = Demuxer.has(packet, avcodec.AV_PKT_FLAG_KEY);
                samples.add(new FrameIndex.Sample(packet.pos(), packet.size(), frame, key));
            }
            byte[] avcC = Ffmpeg.bytes(parameters.extradata(), parameters.extradata_size());
            return new FrameIndex(
                    "avc1." + HexFormat.of().formatHex(avcC, 1, 4),
                    Base64.getEncoder().encodeToString(avcC),
                    parameters.width(),
                    parameters.height(),
                    rate.perSecond(),
                    samples);
        }
    }

    @Override
    public void close() {
        avformat.avio_close(file);
        avformat.avformat_free_context(context);
        avcodec.av_bsf_free(filter);
    }
}
