package vergence.video;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;
import vergence.video.ffmpeg.Ffmpeg;
import vergence.video.ffmpeg.FilterChain;
import vergence.video.frames.FrameRate;
import vergence.video.frames.Picture;
import vergence.video.frames.PicturePair;

/** Impairs and encodes the pictures of one view, and measures what that cost. */
final class ViewEncoder implements AutoCloseable {
    /** Near-lossless. QP 0 would need a profile that browsers play badly or not at all. */
    private static final int PRISTINE_QP = 12;

    static final double MAX_PSNR = 100;
    private static final Pattern X264_BANNER = Pattern.compile("(x264 - core \\d+)[ -~]*? - options: ([ -~]+)");

    private final ViewRequest request;
    private final Size size;
    private final FrameRate rate;
    private final AVCodecContext codec;
    private final Mp4Writer writer;
    private final AVFrame input = avutil.av_frame_alloc();
    private final AVFrame reconstructed = avutil.av_frame_alloc();
    private final AVPacket packet = avcodec.av_packet_alloc();
    /** The pictures that x264 has taken and not yet returned, by frame number. */
    private final Map<Long, Picture> pending = new HashMap<>();

    private final List<String> impairments;
    private @Nullable FilterChain impairer;
    private String settings = "";
    private int frames;
    private long squaredError;

    ViewEncoder(ViewRequest request, Size size, FrameRate rate) {
        this.request = request;
        this.size = size;
        this.rate = rate;
        impairments = impairments(request.encoding(), size);
        AVCodec x264 = avcodec.avcodec_find_encoder_by_name("libx264");
        codec = avcodec.avcodec_alloc_context3(x264);
        codec.width(size.width()).height(size.height()).pix_fmt(avutil.AV_PIX_FMT_YUV420P);
        codec.sample_aspect_ratio(avutil.av_make_q(1, 1));
        codec.framerate(avutil.av_make_q(rate.frames(), rate.seconds()));
        codec.time_base(avutil.av_make_q(rate.seconds(), rate.frames()));
        codec.colorspace(avutil.AVCOL_SPC_BT709).color_range(avutil.AVCOL_RANGE_MPEG);
        codec.color_primaries(avutil.AVCOL_PRI_BT709).color_trc(avutil.AVCOL_TRC_BT709);
        codec.flags(codec.flags() | avcodec.AV_CODEC_FLAG_GLOBAL_HEADER | avcodec.AV_CODEC_FLAG_RECON_FRAME);
        // x264's output depends on its thread count. Views run side by side instead, whatever the machine.
        codec.thread_count(1);
        AVDictionary options = Ffmpeg.options(x264Options(request.encoding()));
        int status = avcodec.avcodec_open2(codec, x264, options);
        avutil.av_dict_free(options);
        Ffmpeg.check(status, "start x264");
        AVCodecParameters parameters = avcodec.avcodec_parameters_alloc();
        try {
            Ffmpeg.check(avcodec.avcodec_parameters_from_context(parameters, codec), "describe the stream");
            writer = new Mp4Writer(request.output(), parameters, rate, "null");
        } finally {
            avcodec.avcodec_parameters_free(parameters);
        }
    }

    static Map<String, String> x264Options(Encoding encoding) {
        return Map.of(
                "preset", "medium",
                "profile", "high",
                "x264-params", "stitchable=1:keyint=250:force-cfr=1:" + rateControl(encoding));
    }

    private static String rateControl(Encoding encoding) {
        Integer kbps = encoding.kbps();
        if (kbps != null) {
            return "bitrate=" + kbps + ":vbv-maxrate=" + kbps + ":vbv-bufsize=" + 2 * kbps;
        }
        if (encoding.crf() != null) {
            return "crf=" + encoding.crf();
        }
        // By default x264 would code I frames 3 steps finer than the QP asked for, and B frames 2 coarser.
        String everyFrameAlike = ":ipratio=1:pbratio=1";
        if (encoding.qp() != null) {
            return "qp=" + encoding.qp() + everyFrameAlike;
        }
        // At this QP the slow searches buy bytes, not quality. The chroma offset is the one that they would have
        // implied, which keeps the parameter sets equal to those of the other views.
        return "qp=" + PRISTINE_QP + everyFrameAlike + ":subme=2:me=dia:trellis=0:mixed-refs=0:chroma-qp-offset=-2";
    }

    private static List<String> impairments(Encoding encoding, Size size) {
        List<String> filters = new ArrayList<>();
        Double blur = encoding.blur();
        if (blur != null && blur > 0) {
            // Chroma has half the resolution, so half the sigma blurs it by as much.
            filters.add("gblur=sigma=" + blur + ":steps=6:planes=1,gblur=sigma=" + blur / 2 + ":steps=6:planes=6");
        }
        Double factor = encoding.downscale();
        if (factor != null && factor > 1) {
            long width = 2 * Math.max(1, Math.round(size.width() / factor / 2));
            long height = 2 * Math.max(1, Math.round(size.height() / factor / 2));
            filters.add("scale=" + width + ":" + height + ":" + Converter.SCALER + ",format=yuv420p,scale="
                    + size.width() + ":" + size.height() + ":" + Converter.SCALER + ",setsar=1,format=yuv420p");
        }
        return filters;
    }

    void write(PicturePair views) {
        Picture picture = request.eye() == Eye.LEFT ? views.left() : views.right();
        picture.copyTo(input);
        input.pts(frames++);
        pending.put(input.pts(), picture);
        if (impairer == null && !impairments.isEmpty()) {
            impairer = new FilterChain(input, String.join(",", impairments));
        }
        encode(impairer == null ? input : impairer.apply(input));
    }

    EncodedView finish() {
        encode(null);
        writer.finish();
        FrameIndex index = Mp4Writer.index(request.output(), rate);
        if (index.samples().size() != frames) {
            throw new IllegalStateException("A view holds " + index.samples().size() + " of " + frames + " frames");
        }
        double meanSquaredError = (double) squaredError / frames / size.width() / size.height();
        double psnr = Math.min(MAX_PSNR, 10 * Math.log10(255 * 255 / meanSquaredError));
        return new EncodedView(
                request.output(), size.width(), size.height(), frames, rate.perSecond(), settings, psnr, index);
    }

    private void encode(@Nullable AVFrame frame) {
        Ffmpeg.check(avcodec.avcodec_send_frame(codec, frame), "encode a frame");
        while (true) {
            int status = avcodec.avcodec_receive_packet(codec, packet);
            if (Ffmpeg.isDrained(status)) {
                return;
            }
            Ffmpeg.check(status, "encode a frame");
            // x264 hands back what a decoder will show, which spares decoding the view to measure it.
            Ffmpeg.check(avcodec.avcodec_receive_frame(codec, reconstructed), "get a reconstructed frame");
            squaredError += Objects.requireNonNull(pending.remove(packet.pts())).squaredError(reconstructed);
            if (settings.isEmpty()) {
                settings = settingsIn(packet);
            }
            writer.write(packet);
        }
    }

    /** The settings in force, in x264's own words. */
    private static String settingsIn(AVPacket first) {
        Matcher banner = X264_BANNER.matcher(new String(Ffmpeg.bytes(first.data(), first.size()), ISO_8859_1));
        if (!banner.find()) {
            throw new IllegalStateException("x264 did not state its settings");
        }
        return banner.group(1) + " " + banner.group(2);
    }

    @Override
    public void close() {
        if (impairer != null) {
            impairer.close();
        }
        writer.close();
        avcodec.av_packet_free(packet);
        avutil.av_frame_free(input);
        avutil.av_frame_free(reconstructed);
        avcodec.avcodec_free_context(codec);
    }
}
