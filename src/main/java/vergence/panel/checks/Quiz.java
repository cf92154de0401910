package vergence.panel.checks;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;

/** A check that is a series of questions with right answers, of which one may be missed. */
record Quiz(Check check, int items) {
    static final String FLAT = "2d";

    private static final String DEEP = "3d";
    private static final List<String> DEPTHS = List.of(FLAT, DEEP);
    private static final List<String> DIRECTIONS = List.of("up", "right", "down", "left", "none");

    static Optional<Quiz> of(Check check) {
        int items = switch (check) {
            case GREY_LEVELS -> LandoltRing.GREY_LEVEL_ITEMS;
            case ACUITY -> 5;
            case COLOUR -> ColourPlate.SERIES.size();
            case STEREO -> 7;
            case DEPTH_QUESTION -> 4;
            case DEVICE, SCALE, DISTANCE, GHOSTING -> 0;
        };
        return items == 0 ? Optional.empty() : Optional.of(new Quiz(check, items));
    }

    /** The right answers. For stereograms the places of the far squares follow them. */
    List<String> drawSolution(Random random) {
        if (check == Check.DEPTH_QUESTION) {
            List<String> kinds = new ArrayList<>(IntStream.range(0, items)
                    .mapToObj(item -> DEPTHS.get(item % 2))
                    .toList());
            Collections.shuffle(kinds, random);
            return kinds;
        }
        List<Direction> right =
                Stream.generate(() -> Direction.any(random)).limit(items).toList();
        Stream<Direction> far =
                check == Check.STEREO ? right.stream().map(near -> near.anyOther(random)) : Stream.empty();
        return Stream.concat(right.stream(), far).map(Direction::id).toList();
    }

    RoundMark mark(List<String> solution, @Nullable List<String> given) {
        List<String> choices = Plausibility.counted("choices", given, items);
        List<String> known = check == Check.DEPTH_QUESTION ? DEPTHS : DIRECTIONS;
        if (!choices.stream().allMatch(choice -> choice != null && known.contains(choice))) {
            throw Problem.invalid("Each of 'choices' must be one of " + String.join(", ", known) + ".");
        }
        double correct = agreeing(choices, solution).count();
        RoundMark mark =
                new RoundMark(Outcome.of(correct >= items - 1), Map.of("items", (double) items, "correct", correct));
        if (check == Check.STEREO) {
            double reversed =
                    agreeing(choices, solution.subList(items, 2 * items)).count();
            return new RoundMark(reversed >= items - 1 ? Outcome.REVERSED : mark.outcome(), mark.measures())
                    .with("reversed", reversed);
        }
        if (check == Check.COLOUR) {
            double tritan = agreeing(choices, solution)
                    .filter(item -> ColourPlate.SERIES.get(item) == ColourPlate.Cone.TRITAN)
                    .count();
            return mark.with("red_green_correct", correct - tritan).with("blue_yellow_correct", tritan);
        }
        return mark;
    }

    private IntStream agreeing(List<String> choices, List<String> answers) {
        return IntStream.range(0, items).filter(item -> choices.get(item).equals(answers.get(item)));
    }
}
