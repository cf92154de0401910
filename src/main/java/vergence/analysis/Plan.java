package vergence.analysis;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What to work out from a table of ratings. The same table and plan always give the same {@link Findings}.
 *
 * @param sourceOrder the order in which results list the sources; if this and {@code conditionOrder} are empty, stimuli
 *     keep the order of the ratings
 */
public record Plan(List<Scale> scales, List<Model> regressions, List<String> sourceOrder, List<String> conditionOrder) {
    public record Scale(String name, Scoring scoring) {}

    /** A regression of one scale on others. */
    public record Model(String response, List<String> predictors) {}

    /** The MOS of every scale, with no screen. The top of a scale is taken to be the usual one that holds its ratings. */
    public static Plan forTable(RatingTable table) {
        List<Scale> scales = table.scales().stream()
                .map(name -> new Scale(
                        name,
                        new Scoring(
                                Method.MOS,
                                Screen.NONE,
                                likelyTop(table.scale(name).highest()))))
                .toList();
        return new Plan(scales, List.of(), List.of(), List.of());
    }

    private static double likelyTop(double highest) {
        return highest <= 1 || highest > 100
                ? Math.ceil(highest)
                : highest <= 5 ? 5 : highest <= 11 ? Math.ceil(highest) : 100;
    }

    /** This plan with another method or screen on every scale; null keeps each scale's own. */
    public Plan with(@Nullable Method method, @Nullable Screen screen) {
        return with(method, screen, null);
    }

    /** As {@link #with(Method, Screen)}, and with another top for every scale. */
    public Plan with(@Nullable Method method, @Nullable Screen screen, @Nullable Double scaleTop) {
        List<Scale> changed = scales.stream()
                .map(scale -> new Scale(
                        scale.name,
                        new Scoring(
                                method == null ? scale.scoring.method() : method,
                                screen == null ? scale.scoring.screen() : screen,
                                scaleTop == null ? scale.scoring.scaleTop() : scaleTop)))
                .toList();
        return new Plan(changed, regressions, sourceOrder, conditionOrder);
    }

    public Plan withRegressions(List<Model> models) {
        return new Plan(scales, List.copyOf(models), sourceOrder, conditionOrder);
    }

    Comparator<RatedStimulus> order() {
        ToIntFunction<String> source = places(sourceOrder);
        ToIntFunction<String> condition = places(conditionOrder);
        return Comparator.<RatedStimulus>comparingInt(stimulus -> source.applyAsInt(stimulus.source()))
                .thenComparingInt(stimulus -> condition.applyAsInt(stimulus.condition()));
    }

    private static ToIntFunction<String> places(List<String> names) {
        Map<String, Integer> places = new HashMap<>();
        names.forEach(name -> places.putIfAbsent(name, places.size()));
        return name -> places.getOrDefault(name, places.size());
    }
}
