package vergence.video;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.jspecify.annotations.Nullable;
import vergence.video.Findings.EyeOrder;
import vergence.video.align.ColourMatch;
import vergence.video.align.DelayFinder;
import vergence.video.align.PointMatcher;
import vergence.video.align.PointMatcher.Match;
import vergence.video.frames.PicturePair;

/** Goes through a clip and sums up how its views differ. */
final class AlignmentMeasurement {
    private static final Size WORKING_SIZE = new Size(1280, 1280);
    private static final int MAX_SECONDS = 60;
    private static final int MATCHED_FRAMES = 6;
    private static final int TIMED_FRAMES = 150;
    private static final int LEAST_POINTS = 24;
    /** Points that lie within this many pixels of each other are taken to agree. */
    private static final double FLAT_PX = 1.5;
    /** The rank correlation between height and depth from which a scene counts as standing on a ground. */
    private static final double GROUND = 0.4;

    private final List<Match> matches = new ArrayList<>();
    private final ColourMatch.Histograms histograms = new ColourMatch.Histograms();
    private final DelayFinder delay = new DelayFinder();
    private final Size working;

    /** @param timed how many frames, from the first, to look for a delay in */
    private AlignmentMeasurement(Tracks tracks, Trim trim, int frameOffset, int timed, ProgressMeter meter) {
        FrameRange whole = tracks.range(trim, frameOffset);
        int most = (int) Math.ceil(MAX_SECONDS * tracks.rate().perSecond());
        var range = new FrameRange(whole.first(), Math.min(whole.count(), most));
        var inStep = new Alignment(0, 0, frameOffset, false);
        try (var clip = new FileClip(tracks, inStep, range, AlignmentMeasurement::workingSize, meter)) {
            working = clip.size();
            for (int frame = 0; frame < range.count(); frame++) {
                boolean matched = range.isSample(frame, MATCHED_FRAMES);
                if (!matched && frame >= timed) {
                    clip.skip();
                    continue;
                }
                PicturePair views = clip.next();
                if (frame < timed) {
                    delay.add(views);
                }
                if (matched) {
                    List<Match> found = PointMatcher.match(views);
                    matches.addAll(found);
                    histograms.add(views, found);
                }
                meter.accept(0.9 * frame / range.count());
            }
        }
    }

    /** Pixels stay as they are stored, whatever their shape, so that none of their precision is lost. */
    private static Size workingSize(ViewGeometry view) {
        return new ViewGeometry(List.of(), 0, 0, view.size(), 1).fittedInto(WORKING_SIZE);
    }

    static Findings of(Tracks tracks, Trim trim, ProgressMeter meter) {
        var first = new AlignmentMeasurement(tracks, trim, 0, TIMED_FRAMES, meter);
        double down = first.matches.size() < LEAST_POINTS ? 0 : first.percentile(Match::down, 50);
        OptionalInt offset = first.delay.offset((int) Math.round(down));
        // Motion between views that are out of step would pass for depth and for a shift.
        AlignmentMeasurement inStep =
                offset.orElse(0) == 0 ? first : new AlignmentMeasurement(tracks, trim, offset.getAsInt(), 0, meter);
        // A globe that turns gives, a little later, the very picture that a second camera would have seen.
        boolean mayBeDepth = offset.orElse(0) != 0 && inStep.isFlat() && first.isLevel() && !first.isFlat();
        AlignmentMeasurement trusted = mayBeDepth ? first : inStep;
        Integer found = offset.isPresent() ? offset.getAsInt() : null;
        ViewGeometry view = tracks.left().geometry();
        return new Findings(
                view.size(),
                view.aspect(),
                tracks.rate().perSecond(),
                tracks.left().timeline().frames(),
                tracks.right().timeline().frames(),
                trusted.shifts(view.size()),
                mayBeDepth ? null : found,
                mayBeDepth ? found : null,
                hundredths(trusted.histograms.match().difference()));
    }

    private boolean isFlat() {
        return span(Match::across, 1) < FLAT_PX;
    }

    private boolean isLevel() {
        return span(Match::down, 5) < FLAT_PX;
    }

    /** The range of the matches, without this percentage at each end. NaN if there are none. */
    private double span(ToDoubleFunction<Match> value, double percent) {
        return percentile(value, 100 - percent) - percentile(value, percent);
    }

    private Findings.@Nullable Shifts shifts(Size source) {
        if (matches.size() < LEAST_POINTS) {
            return null;
        }
        double across = (double) source.width() / working.width();
        double down = (double) source.height() / working.height();
        return new Findings.Shifts(
                matches.size(),
                hundredths(down * percentile(Match::down, 50)),
                hundredths(down * percentile(Match::down, 5)),
                hundredths(down * percentile(Match::down, 95)),
                hundredths(across * percentile(Match::across, 1)),
                hundredths(across * percentile(Match::across, 99)),
                eyeOrder());
    }

    /** In most scenes what is lower in the picture is nearer. Nothing in the matches tells the order more surely. */
    private EyeOrder eyeOrder() {
        // A camera that is rolled tilts the disparities just as a ground does, and shows in the vertical offsets.
        double depth = span(Match::across, 10);
        double fartherBelow = new SpearmansCorrelation().correlation(values(Match::y), values(Match::across));
        if (depth < Math.max(FLAT_PX, 1.5 * span(Match::down, 10)) || !(Math.abs(fartherBelow) >= GROUND)) {
            return EyeOrder.UNSURE;
        }
        return fartherBelow > 0 ? EyeOrder.SWAPPED : EyeOrder.PLAUSIBLE;
    }

    private double percentile(ToDoubleFunction<Match> value, double percent) {
        return StatUtils.percentile(values(value), percent);
    }

    private double[] values(ToDoubleFunction<Match> value) {
        return matches.stream().mapToDouble(value).toArray();
    }

    private static double hundredths(double value) {
        return Math.round(100 * value) / 100.0;
    }
}
