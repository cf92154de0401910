package vergence.video;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.bytedeco.ffmpeg.avcodec.AVCodecParameters;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;
import vergence.video.ffmpeg.Ffmpeg;
import vergence.video.frames.FrameRate;
import vergence.video.frames.Picture;

/** Puts a researcher's own H.264 pictures into a view, if the player can show them as they are. */
final class Remuxer {
    /** Baseline, Main and High. */
    private static final Set<Integer> PROFILES = Set.of(66, 77, 100);

    private static final int MAX_LEVEL = 52;
    private static final Set<Integer> MATRICES =
            Set.of(avutil.AVCOL_SPC_BT709, avutil.AVCOL_SPC_SMPTE170M, avutil.AVCOL_SPC_BT470BG);
    private static final int IDR_SLICE = 5;

    private final Track track;
    private final FrameRate rate;
    private final Runnable alive;

    Remuxer(Track track, FrameRate rate, Runnable alive) {
        this.track = track;
        this.rate = rate;
        this.alive = alive;
    }

    /** Why the pictures cannot be delivered as they are, as far as the headers and the packets tell. */
    Optional<String> obstacle() {
        try (FrameReader reader = track.read(0, alive)) {
            return codecObstacle(reader.demuxer().stream().codecpar())
                    .or(() -> pictureObstacle(reader.frame()))
                    .or(this::timingObstacle)
                    .map(predicate -> "the " + track.name() + " " + predicate);
        }
    }

    private static Optional<String> codecObstacle(AVCodecParameters codec) {
        if (codec.codec_id() != avcodec.AV_CODEC_ID_H264) {
            return Optional.of(
                    "is " + avcodec.avcodec_get_name(codec.codec_id()).getString() + ", not H.264");
        }
        if (!PROFILES.contains(codec.profile() & 0xff) || codec.level() > MAX_LEVEL) {
            return Optional.of("is beyond the 8-bit 4:2:0 High profile at level 5.2, which browsers decode");
        }
        return codec.field_order() > avcodec.AV_FIELD_PROGRESSIVE ? Optional.of("is interlaced") : Optional.empty();
    }

    private Optional<String> pictureObstacle(AVFrame frame) {
        ViewGeometry geometry = track.geometry();
        Size size = geometry.size();
        if (frame.color_range() == avutil.AVCOL_RANGE_JPEG) {
            return Optional.of("is in full range, which not every browser honours");
        } else if (frame.format() != avutil.AV_PIX_FMT_YUV420P
                || !MATRICES.contains(Converter.matrixOf(frame))
                || Converter.lightMapping(frame).isPresent()) {
            return Optional.of("is not in BT.709 or BT.601 colour");
        } else if (!geometry.upright().isEmpty()) {
            return Optional.of("is tagged to be rotated or mirrored");
        } else if (Math.abs(geometry.pixelAspect() - 1) > 0.001) {
            return Optional.of("has pixels that are not square");
        } else if (Math.max(size.width(), size.height()) > RequestRules.MAX_FIT) {
            return Optional.of("is larger than " + RequestRules.MAX_FIT + " pixels a side");
        }
        return Optional.empty();
    }

    private Optional<String> timingObstacle() {
        Timeline timeline = track.timeline();
        if (!timeline.isTimestamped()) {
            return Optional.of("does not say in which order its frames are shown");
        }
        if (!timeline.isConstant()) {
            return Optional.of("has a variable frame rate");
        }
        if (timeline.packets() != timeline.frames()) {
            return Optional.of("holds frames that are not shown, as after a cut without encoding");
        }
        try (var demuxer = new Demuxer(track.file(), track.name())) {
            AVPacket first = demuxer.next();
            return first != null && isIdr(first, demuxer)
                    ? Optional.empty()
                    : Optional.of("does not start with an IDR frame");
        }
    }

    /** Writes the view, and returns it unless decoding it gives other pictures than decoding the original. */
    Optional<EncodedView> write(Path output) {
        int delay = reorderDelay();
        try (FrameReader reader = track.read(0, alive);
                var demuxer = new Demuxer(track.file(), track.name());
                var writer = writer(output, demuxer.stream().codecpar(), Converter.matrixOf(reader.frame()))) {
            long number = 0;
            for (AVPacket packet = demuxer.next(); packet != null; packet = demuxer.next(), number++) {
                alive.run();
                // The other entry points of an open GOP are none without their SEI, and WebCodecs refuses them.
                packet.flags(isIdr(packet, demuxer) ? avcodec.AV_PKT_FLAG_KEY : 0);
                writer.write(packet.pts(frameOf(packet)).dts(number - delay));
            }
            writer.finish();
        } catch (IllegalStateException e) {
            // FFmpeg's bitstream filters are stricter than its decoder, so converting may still work.
            return Optional.empty();
        }
        if (!showsTheSamePictures(output)) {
            return Optional.empty();
        }
        FrameIndex index = Mp4Writer.index(output, rate);
        return Optional.of(new EncodedView(
                output,
                index.width(),
                index.height(),
                index.samples().size(),
                rate.perSecond(),
                "Supplied, and delivered untouched.",
                ViewEncoder.MAX_PSNR,
                index,
                Origin.UNTOUCHED));
    }

    /** Browsers guess differently at untagged video, so the header is made to say what a source would be taken for. */
    private Mp4Writer writer(Path output, AVCodecParameters codec, int matrix) {
        codec.color_space(matrix).color_range(avutil.AVCOL_RANGE_MPEG);
        codec.color_primaries(avutil.AVCOL_PRI_BT709).color_trc(avutil.AVCOL_TRC_BT709);
        String tags = "h264_metadata=sample_aspect_ratio=1/1:video_full_range_flag=0:colour_primaries=1"
                + ":transfer_characteristics=1:matrix_coefficients=" + matrix;
        return new Mp4Writer(output, codec, rate, tags);
    }

    private long frameOf(AVPacket packet) {
        Timeline timeline = track.timeline();
        return Math.round(timeline.seconds(packet.pts()) * timeline.rate().perSecond());
    }

    /** Not every container stores decoding times, so they are made anew: no frame may be shown before its own. */
    private int reorderDelay() {
        long delay = 0;
        try (var demuxer = new Demuxer(track.file(), track.name())) {
            long number = 0;
            for (AVPacket packet = demuxer.next(); packet != null; packet = demuxer.next(), number++) {
                alive.run();
                delay = Math.max(delay, number - frameOf(packet));
            }
        }
        return (int) delay;
    }

    /** Decoding the original to its end also finds any damage in it. */
    private boolean showsTheSamePictures(Path output) {
        Timeline written = Timeline.scan(output, track.name(), alive);
        if (written.frames() != track.timeline().frames()) {
            return false;
        }
        try (FrameReader original = track.read(0, alive);
                var copy = new FrameReader(output, track.name(), written, 0, alive)) {
            for (long frame = 0; frame < written.frames(); frame++) {
                byte[][] wanted = Picture.copyOf(original.frame()).planes();
                if (original.isDeinterlacing()
                        || !Arrays.deepEquals(
                                wanted, Picture.copyOf(copy.frame()).planes())) {
                    return false;
                }
                original.advance();
                copy.advance();
            }
        }
        return true;
    }

    /** Units are led by their length where the header is an avcC record, and by a start code elsewhere. */
    private static boolean isIdr(AVPacket packet, Demuxer demuxer) {
        AVCodecParameters codec = demuxer.stream().codecpar();
        byte[] data = Ffmpeg.bytes(packet.data(), packet.size());
        if (codec.extradata_size() > 4 && codec.extradata().get(0) == 1) {
            int lengthBytes = (codec.extradata().get(4) & 3) + 1;
            for (long at = 0; at + lengthBytes < data.length; ) {
                long length = 0;
                for (int i = 0; i < lengthBytes; i++) {
                    length = (length << 8) | (data[(int) at++] & 0xff);
                }
                if ((data[(int) at] & 0x1f) == IDR_SLICE) {
                    return true;
                }
                at += length;
            }
            return false;
        }
        for (int at = 3; at < data.length; at++) {
            if (data[at - 3] == 0 && data[at - 2] == 0 && data[at - 1] == 1 && (data[at] & 0x1f) == IDR_SLICE) {
                return true;
            }
        }
        return false;
    }
}
