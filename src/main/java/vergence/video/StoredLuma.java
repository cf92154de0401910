package vergence.video;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.bytedeco.ffmpeg.avutil.AVComponentDescriptor;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.avutil.AVPixFmtDescriptor;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.BytePointer;
import org.jspecify.annotations.Nullable;
import vergence.video.ffmpeg.FilterChain;

/** The luma of a file's own frames. Unlike {@link FrameReader}, it neither deinterlaces nor evens out the rate. */
final class StoredLuma implements LumaClip {
    private static final long COLOUR_WITHOUT_LUMA = avutil.AV_PIX_FMT_FLAG_RGB | avutil.AV_PIX_FMT_FLAG_PAL;

    private final String name;
    private final int frames;
    private final Demuxer demuxer;
    private final Size size;
    private final Coding coding;
    private @Nullable Decoder decoder;
    private @Nullable FilterChain filters;
    private @Nullable AVFrame first;

    StoredLuma(Path file, String name, @Nullable Coding forRgb, int cores, Runnable alive) {
        this.name = name;
        Timeline timeline = Timeline.scan(file, name, alive);
        frames = (int) timeline.frames();
        demuxer = new Demuxer(file, name);
        try {
            decoder = new Decoder(demuxer, timeline, false, 0, cores, alive);
            AVFrame frame = decoder.next();
            if (frame == null) {
                throw demuxer.incomplete();
            }
            first = frame;
            ViewGeometry geometry = ViewGeometry.of(demuxer, frame);
            size = geometry.size();
            AVPixFmtDescriptor format = avutil.av_pix_fmt_desc_get(frame.format());
            boolean rgb = (format.flags() & COLOUR_WITHOUT_LUMA) != 0;
            coding = rgb ? Objects.requireNonNullElse(forRgb, Coding.DELIVERY) : codingOf(frame, format);
            List<String> steps = new ArrayList<>(geometry.upright());
            if (rgb || !hasPlainLumaPlane(format)) {
                steps.add(toPlanar(coding));
            }
            filters = steps.isEmpty() ? null : new FilterChain(frame, String.join(",", steps));
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    /** Untagged video counts as BT.601, which is what FFmpeg makes of RGB unless it is told otherwise. */
    private static Coding codingOf(AVFrame frame, AVPixFmtDescriptor format) {
        String matrix = switch (frame.colorspace()) {
            case avutil.AVCOL_SPC_BT709 -> "bt709";
            case avutil.AVCOL_SPC_BT2020_NCL, avutil.AVCOL_SPC_BT2020_CL -> "bt2020";
            default -> "bt601";
        };
        int bits = Math.max(8, Math.min(16, format.comp(0).depth()));
        return new Coding(bits, frame.color_range() == avutil.AVCOL_RANGE_JPEG, matrix);
    }

    private static boolean hasPlainLumaPlane(AVPixFmtDescriptor format) {
        AVComponentDescriptor luma = format.comp(0);
        return luma.step() == (luma.depth() + 7) / 8
                && luma.depth() >= 8
                && luma.depth() <= 16
                && luma.shift() == 0
                && (format.flags() & avutil.AV_PIX_FMT_FLAG_BE) == 0;
    }

    private static String toPlanar(Coding coding) {
        return "scale=" + Converter.SCALER + ":out_color_matrix=" + coding.matrix() + ":out_range="
                + (coding.fullRange() ? "pc" : "tv") + ",format=yuv444p"
                + (coding.bits() > 8 ? coding.bits() + "le" : "");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Size size() {
        return size;
    }

    @Override
    public Coding coding() {
        return coding;
    }

    @Override
    public int planes() {
        return 1;
    }

    @Override
    public int frames() {
        return frames;
    }

    @Override
    public boolean read(BytePointer... planes) {
        AVFrame frame = first != null ? first : Objects.requireNonNull(decoder).next();
        first = null;
        if (frame == null) {
            return false;
        }
        AVFrame ready = filters == null ? frame : filters.apply(frame);
        int rowBytes = size.width() * (coding.bits() > 8 ? 2 : 1);
        avutil.av_image_copy_plane(planes[0], rowBytes, ready.data(0), ready.linesize(0), rowBytes, size.height());
        return true;
    }

    @Override
    public void close() {
        if (filters != null) {
            filters.close();
        }
        if (decoder != null) {
            decoder.close();
        }
        demuxer.close();
    }
}
