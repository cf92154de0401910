package vergence.panel.checks;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.Checks;

/** Draws a round's pictures and marks its answer, using what the participant's earlier rounds measured. */
record RoundExaminer(Checks limits, List<Round> rounds) {
    private static final int BLIND_SPOT_READINGS = 3;

    /** As a share of the distance asked for: two to four picture heights pass for three. */
    private static final double DISTANCE_TOLERANCE = 1 / 3.0;

    /** In device pixels. A screen cannot show a narrower gap, and nobody at a desk needs a wider one. */
    private static final double LEAST_GAP = 1;

    private static final double MOST_GAP = 60;
    private static final int ACUITY_FIELD = 200;
    private static final double LEAST_INCHES = 4;
    private static final double MOST_INCHES = 150;

    /** Where to sit, and where they sat when last measured on this display. */
    record Guidance(
            double pictureHeights,
            @Nullable Double centimetres,
            @Nullable Double measuredPictureHeights) {}

    RoundMark mark(Round round, RoundAnswer answer, Supplier<Device.Demands> demands) {
        if (answer.skipped()) {
            if (!round.kind.skippable()) {
                throw Problem.invalid("This check cannot be skipped.");
            }
            return new RoundMark(Outcome.SKIPPED, Map.of());
        }
        return switch (round.kind) {
            case DEVICE ->
                Optional.ofNullable(answer.device())
                        .orElseThrow(() -> Problem.invalid("The body must hold 'device'."))
                        .mark(limits, demands.get());
            case SCALE -> scale(round.window, answer);
            case DISTANCE -> distance(round.window, answer);
            case GHOSTING -> ghosting(answer);
            case ACUITY ->
                quiz(round, answer)
                        .with(
                                "acuity_tested",
                                ViewingGeometry.acuity(gap(round) / round.window.pixelRatio(), distance(round)));
            case GREY_LEVELS, COLOUR, STEREO, DEPTH_QUESTION -> quiz(round, answer);
        };
    }

    BufferedImage picture(Round round, int item) {
        int items = Quiz.of(round.kind).map(Quiz::items).orElse(0);
        if (item < 0 || item >= items || round.kind == Check.DEPTH_QUESTION) {
            throw Problem.notFound("The round has no picture " + item + ".");
        }
        Direction answer = Direction.named(round.answers().get(item));
        // Seeds that differ by little give java.util.Random much the same first numbers.
        Random noise = new Random(new SplittableRandom(round.seed + item).nextLong());
        return switch (round.kind) {
            case GREY_LEVELS -> LandoltRing.forGreyLevels(item, answer);
            case ACUITY ->
                new LandoltRing(gap(round), answer).forAcuity((int) (ACUITY_FIELD * round.window.pixelRatio()));
            case COLOUR -> ColourPlate.draw(ColourPlate.SERIES.get(item), answer, noise);
            default -> Stereogram.draw(answer, Direction.named(round.answers().get(items + item)), noise);
        };
    }

    Guidance guidance(Round round) {
        return new Guidance(
                limits.pictureHeights(),
                centimetres(limits.pictureHeights() * round.window.pictureHeight())
                        .orElse(null),
                measuredPictureHeights(round).orElse(null));
    }

    private static RoundMark quiz(Round round, RoundAnswer answer) {
        return Quiz.of(round.kind).orElseThrow().mark(round.answers(), answer.choices());
    }

    private static RoundMark scale(BrowserWindow window, RoundAnswer answer) {
        double pitch = ViewingGeometry.millimetresPerPixel(
                Plausibility.within("cardWidth", answer.cardWidth(), 1, BrowserWindow.MOST_PIXELS));
        double inches = ViewingGeometry.diagonalInches(window.windowWidth(), window.windowHeight(), pitch);
        return RoundMark.of(inches >= LEAST_INCHES && inches <= MOST_INCHES)
                .with("mm_per_pixel", pitch)
                .with("diagonal_inches", inches);
    }

    private RoundMark distance(BrowserWindow window, RoundAnswer answer) {
        double[] offsets = Plausibility.counted("blindSpots", answer.blindSpots(), BLIND_SPOT_READINGS).stream()
                .mapToDouble(offset -> Plausibility.within("blindSpots", offset, 1, BrowserWindow.MOST_PIXELS))
                .sorted()
                .toArray();
        double pixels = ViewingGeometry.distance(offsets[BLIND_SPOT_READINGS / 2]);
        double heights = pixels / window.pictureHeight();
        RoundMark mark = RoundMark.of(Math.abs(heights / limits.pictureHeights() - 1) <= DISTANCE_TOLERANCE)
                .with("picture_heights", heights);
        return centimetres(pixels)
                .map(length -> mark.with("distance_cm", length))
                .orElse(mark);
    }

    private RoundMark ghosting(RoundAnswer answer) {
        List<Double> eyes = Plausibility.counted("ghosting", answer.ghosting(), 2);
        double left = Plausibility.within("ghosting", eyes.get(0), 0, 100);
        double right = Plausibility.within("ghosting", eyes.get(1), 0, 100);
        return RoundMark.of(Math.max(left, right) <= limits.maxGhostingPercent())
                .with("left_percent", left)
                .with("right_percent", right);
    }

    /** In device pixels. */
    private double gap(Round round) {
        double wanted = ViewingGeometry.gap(limits.minAcuity(), distance(round)) * round.window.pixelRatio();
        return Math.max(LEAST_GAP, Math.min(MOST_GAP, wanted));
    }

    /** In CSS pixels: as measured, or else the distance that the study asks for. */
    private double distance(Round round) {
        return measuredPictureHeights(round).orElse(limits.pictureHeights()) * round.window.pictureHeight();
    }

    private Optional<Double> measuredPictureHeights(Round round) {
        return latest(
                rounds.stream()
                        .filter(each -> each.display.equals(round.display))
                        .toList(),
                "picture_heights");
    }

    private Optional<Double> centimetres(double pixels) {
        return latest(
                        rounds.stream()
                                .filter(each -> each.outcome == Outcome.PASSED)
                                .toList(),
                        "mm_per_pixel")
                .map(pitch -> pixels * pitch / 10);
    }

    private static Optional<Double> latest(List<Round> rounds, String measure) {
        return rounds.stream()
                .filter(round -> round.kind == Check.SCALE || round.kind == Check.DISTANCE)
                .flatMap(round -> Optional.ofNullable(round.measures.get(measure)).stream())
                .reduce((earlier, later) -> later);
    }
}
