package vergence.video;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.jspecify.annotations.Nullable;
import vergence.video.ffmpeg.Ffmpeg;
import vergence.video.frames.FrameRate;

/**
 * When a file's frames are shown, found by reading its packets without decoding them. Headers are not trusted for this:
 * they give nonsense for variable rates, and the full length for a file that was cut short.
 */
final class Timeline {
    static final int MAX_RATE = 240;
    private static final int MAX_FILE_HOURS = 4;
    private static final int MAX_RESAMPLED_RATE = 60;
    /** How far, in frame periods, a frame may lie from its slot in a clip that still counts as constant in rate. */
    private static final double JITTER = 0.4;

    /** A place where decoding can start. */
    record Keyframe(long packet, long timestamp) {}

    private final List<Keyframe> keyframes = new ArrayList<>();
    private final @Nullable RawFormat raw;
    private final double tick;
    private long packets;
    private boolean timestamped = true;
    private long origin;
    private double lastSeconds;
    private FrameRate rate;
    private boolean constant;
    private long frames;

    static Timeline scan(Path file, String name, Runnable alive) {
        return scan(file, name, null, null, alive);
    }

    /** @param trim the part that will be used, if that is known, so that too long a one is refused before the scan */
    static Timeline scan(Path file, String name, @Nullable RawFormat raw, @Nullable Trim trim, Runnable alive) {
        Ffmpeg.quieten();
        List<String> errors = new ArrayList<>();
        return Ffmpeg.collectingErrors(errors, () -> {
            try (var demuxer = new Demuxer(file, name, raw)) {
                checkStatedLength(demuxer, trim);
                var timeline = new Timeline(demuxer, raw, file.toFile().length(), alive);
                // Matroska's reader skips what it cannot parse and only logs it. The gap would pass for a pause.
                if (errors.stream().anyMatch(error -> error.startsWith("[matroska"))) {
                    throw demuxer.incomplete();
                }
                return timeline;
            }
        });
    }

    /** A header that overstates the length belongs to a file that was cut short, which would be refused as well. */
    private static void checkStatedLength(Demuxer demuxer, @Nullable Trim trim) {
        double seconds = demuxer.statedSeconds();
        String length = "is " + MessageText.number(seconds) + " s long, and the limit ";
        if (seconds > MAX_FILE_HOURS * 3600) {
            throw demuxer.refusal(length + "for a file is " + MAX_FILE_HOURS + " hours. Cut out the part to use.");
        }
        if (trim != null && trim.duration() == null && seconds - trim.start() > FrameRange.MAX_SECONDS + 1) {
            throw demuxer.refusal(length + "for a clip is " + FrameRange.MAX_SECONDS + " s. Give it a duration.");
        }
    }

    private Timeline(Demuxer demuxer, @Nullable RawFormat raw, long fileSize, Runnable alive) {
        this.raw = raw;
        AVStream stream = demuxer.stream();
        tick = avutil.av_q2d(stream.time_base());
        LongStream.Builder shown = LongStream.builder();
        long lastDts = 0;
        long lastByte = 0;
        for (AVPacket packet = demuxer.next(); packet != null; packet = demuxer.next(), packets++) {
            alive.run();
            if (Demuxer.has(packet, avcodec.AV_PKT_FLAG_CORRUPT)) {
                throw demuxer.incomplete();
            }
            lastDts = packet.dts();
            lastByte = packet.pos() + packet.size();
            if (Demuxer.has(packet, avcodec.AV_PKT_FLAG_KEY)) {
                keyframes.add(new Keyframe(packets, packet.pts()));
            }
            // A recording that starts in mid-stream opens with frames that cannot be decoded.
            if (!keyframes.isEmpty() && !Demuxer.has(packet, avcodec.AV_PKT_FLAG_DISCARD)) {
                timestamped &= packet.pts() != avutil.AV_NOPTS_VALUE;
                shown.add(packet.pts());
            }
        }
        boolean cutShort = switch (demuxer.format()) {
            case "mov" -> packets < indexedPackets(stream);
            case "avi" -> lastDts + 1 < stream.nb_frames() - 1;
            case "yuv4mpegpipe" -> lastByte < fileSize;
            default -> false;
        };
        long[] times = shown.build()
                .filter(time -> !timestamped || time >= keyframes.get(0).timestamp())
                .sorted()
                .toArray();
        if (cutShort || times.length == 0) {
            throw demuxer.incomplete();
        }

        List<FrameRate> declared = Stream.of(stream.r_frame_rate(), stream.avg_frame_rate())
                .map(FrameRate::of)
                .filter(FrameRate::isKnown)
                .toList();
        if (declared.isEmpty() && (!timestamped || times.length == 1)) {
            throw demuxer.refusal("does not state its frame rate. Export it again as MP4.");
        }
        constant = true;
        frames = times.length;
        rate = timestamped ? measure(times, declared, statedEnd(demuxer)) : untimedRate(demuxer, declared, lastDts);
        if (timestamped && isFieldCoded(stream)) {
            rate = FrameRate.of(stream.avg_frame_rate());
            frames /= 2;
        }
        if (rate.perSecond() > MAX_RATE) {
            throw demuxer.refusal("runs at " + MessageText.number(rate.perSecond())
                    + " frames a second, and the limit is " + MAX_RATE + ".");
        }
    }

    private static long indexedPackets(AVStream stream) {
        return IntStream.range(0, avformat.avformat_index_get_entries_count(stream))
                .filter(i -> avformat.avformat_index_get_entry(stream, i).size() > 0)
                .count();
    }

    /** AVI pads with empty frames to keep time, so its declared rate can be a multiple of the real one. */
    private FrameRate untimedRate(Demuxer demuxer, List<FrameRate> declared, long lastDts) {
        FrameRate average = declared.get(declared.size() - 1);
        if (!demuxer.format().equals("avi") || lastDts <= 0) {
            return average;
        }
        double measured = (frames - 1) / (lastDts * tick);
        return declared.stream()
                .filter(candidate -> candidate.isWithin(0.04, measured))
                .findFirst()
                .orElse(average);
    }

    /** Where the rate varies, the last frame may be held for long, and only MP4 says for how long. */
    private double statedEnd(Demuxer demuxer) {
        return demuxer.format().equals("mov") ? Math.max(0, demuxer.stream().duration()) * tick : 0;
    }

    private FrameRate measure(long[] times, List<FrameRate> declared, double statedEnd) {
        origin = times[0];
        lastSeconds = seconds(times[times.length - 1]);
        for (FrameRate candidate : declared) {
            if (IntStream.range(0, times.length)
                    .allMatch(n -> Math.abs(seconds(times[n]) * candidate.perSecond() - n) < JITTER)) {
                return candidate;
            }
        }
        long[] gaps = IntStream.range(1, times.length)
                .mapToLong(n -> times[n] - times[n - 1])
                .sorted()
                .toArray();
        double typical = Math.min(MAX_RESAMPLED_RATE, 1 / (gaps[gaps.length / 2] * tick));
        FrameRate chosen = declared.stream()
                .filter(candidate -> candidate.isWithin(0.02, typical))
                .findFirst()
                .orElse(new FrameRate((int) Math.max(1, Math.round(typical)), 1));
        constant = false;
        frames = Math.max(Math.round(lastSeconds * chosen.perSecond()) + 1, Math.round(statedEnd * chosen.perSecond()));
        return chosen;
    }

    /** Camcorders may store each field as a packet of its own, which doubles the apparent rate. */
    private boolean isFieldCoded(AVStream stream) {
        return stream.codecpar().field_order() > avcodec.AV_FIELD_PROGRESSIVE
                && rate.isWithin(
                        0.001, 2 * FrameRate.of(stream.avg_frame_rate()).perSecond());
    }

    /** The file's rate, or if that varies, the rate to which it is resampled. */
    FrameRate rate() {
        return rate;
    }

    /** The length in frames at {@link #rate()}. */
    long frames() {
        return frames;
    }

    /** How many coded pictures the file holds, shown or not. */
    long packets() {
        return packets;
    }

    boolean isConstant() {
        return constant;
    }

    /** What was stated about the file, if it is raw YUV. */
    @Nullable
    RawFormat raw() {
        return raw;
    }

    /** Without timestamps, as in some AVI files, frames must be counted from the first. */
    boolean isTimestamped() {
        return timestamped;
    }

    /** Whether the file has a frame for this moment that is later than the one at {@code found} seconds. */
    boolean isFrameMissing(double wanted, double found) {
        double halfPeriod = 0.5 / rate.perSecond();
        return found > wanted + halfPeriod || (constant && found < wanted - halfPeriod);
    }

    /** The time of the last frame, or 0 without timestamps. */
    double lastSeconds() {
        return lastSeconds;
    }

    double seconds(long timestamp) {
        return (timestamp - origin) * tick;
    }

    /** The latest place from which decoding reaches this moment. */
    Keyframe entryFor(double seconds) {
        Keyframe entry = keyframes.get(0);
        for (Keyframe keyframe : keyframes) {
            if (timestamped && seconds(keyframe.timestamp()) <= seconds) {
                entry = keyframe;
            }
        }
        return entry;
    }
}
