package vergence.video;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.global.avutil;
import vergence.video.ffmpeg.Ffmpeg;
import vergence.video.ffmpeg.FilterChain;
import vergence.video.frames.Picture;

/** Turns decoded frames into the pictures of one view: upright, cut out, scaled, and in BT.709 at limited range. */
final class Converter implements AutoCloseable {
    static final String SCALER = "flags=bicubic+accurate_rnd+full_chroma_int+full_chroma_inp";

    private static final String TO_DELIVERY = "out_color_matrix=bt709:out_range=tv:out_chroma_loc=left,format=yuv420p";
    /** The luminance of diffuse white in HDR video (ITU-R BT.2408), and the peak that is mapped to SDR's. */
    private static final double HDR_WHITE_NITS = 203;

    private static final double HDR_PEAK_NITS = 1000;

    private final AVFrame input = avutil.av_frame_alloc();
    private final int matrix;
    private final int range;
    private final FilterChain chain;

    Converter(AVFrame first, ViewGeometry geometry, Size target) {
        AVPixFmtDescriptor format = avutil.av_pix_fmt_desc_get(first.format());
        boolean rgb = (format.flags() & (avutil.AV_PIX_FMT_FLAG_RGB | avutil.AV_PIX_FMT_FLAG_PAL)) != 0;
        matrix = rgb ? avutil.AVCOL_SPC_RGB : matrixOf(first);
        range = rgb ? avutil.AVCOL_RANGE_JPEG : first.color_range();

        List<String> filters = new ArrayList<>(geometry.upright());
        if (format.log2_chroma_w() > 0 && (geometry.x() % 2 != 0 || geometry.y() % 2 != 0)) {
            // Subsampled chroma cannot be cut at an odd pixel.
            filters.add("scale=" + SCALER + ",format=yuv444p16le");
        }
        filters.add(geometry.crop(target));
        String scale = "scale=" + target.width() + ":" + target.height() + ":" + SCALER;
        filters.add(scale
                + lightMapping(first)
                        .map(m -> ",format=gbrp16le," + m + ",scale=" + SCALER)
                        .orElse("") + ":" + TO_DELIVERY);
        chain = new FilterChain(tagged(first), String.join(",", filters));
    }

    /** Untagged video follows the players' rule: BT.709 for high definition, else BT.601. */
    static int matrixOf(AVFrame frame) {
        int tagged = frame.colorspace();
        if (tagged != avutil.AVCOL_SPC_UNSPECIFIED
                && tagged != avutil.AVCOL_SPC_RESERVED
                && tagged != avutil.AVCOL_SPC_RGB) {
            return tagged;
        }
        return frame.width() >= 1280 || frame.height() > 576 ? avutil.AVCOL_SPC_BT709 : avutil.AVCOL_SPC_SMPTE170M;
    }

    /** Filters on RGB for HDR and wide gamuts. The primaries of standard definition are close enough to leave. */
    static Optional<String> lightMapping(AVFrame frame) {
        String transfer = switch (frame.color_trc()) {
            case avutil.AVCOL_TRC_ARIB_STD_B67 -> "arib-std-b67";
            case avutil.AVCOL_TRC_SMPTE2084 -> "smpte2084";
            default -> "bt709";
        };
        String primaries = switch (frame.color_primaries()) {
            case avutil.AVCOL_PRI_BT2020 -> "bt2020";
            case avutil.AVCOL_PRI_SMPTE432 -> "smpte432";
            case avutil.AVCOL_PRI_UNSPECIFIED -> frame.colorspace() == avutil.AVCOL_SPC_BT2020_NCL ? "bt2020" : "bt709";
            default -> "bt709";
        };
        boolean hdr = !transfer.equals("bt709");
        if (!hdr && primaries.equals("bt709")) {
            return Optional.empty();
        }
        return Optional.of("zscale=tin=" + transfer + ":pin=" + primaries + ":t=linear:p=bt709:npl=" + HDR_WHITE_NITS
                + ",format=gbrpf32le,"
                + (hdr ? "tonemap=mobius:desat=0:peak=" + HDR_PEAK_NITS / HDR_WHITE_NITS + "," : "")
                + "zscale=t=bt709,format=gbrp16le");
    }

    Picture convert(AVFrame frame) {
        return Picture.copyOf(chain.apply(tagged(frame)));
    }

    /** Primaries and transfer are set to BT.709 so that only {@link #lightMapping} acts on the real ones. */
    private AVFrame tagged(AVFrame frame) {
        avutil.av_frame_unref(input);
        Ffmpeg.check(avutil.av_frame_ref(input, frame), "share a frame");
        input.colorspace(matrix).color_range(range);
        input.color_primaries(avutil.AVCOL_PRI_BT709).color_trc(avutil.AVCOL_TRC_BT709);
        if (input.chroma_location() == avutil.AVCHROMA_LOC_UNSPECIFIED) {
            input.chroma_location(avutil.AVCHROMA_LOC_LEFT);
        }
        return input;
    }

    @Override
    public void close() {
        chain.close();
        avutil.av_frame_free(input);
    }
}
