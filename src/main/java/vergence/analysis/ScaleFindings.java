package vergence.analysis;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One scale's scores and the comparisons within it. A comparison that does not apply to these stimuli is empty or null.
 *
 * @param withinSources for each source with several stimuli, the test between them
 * @param byDisplay the scale scored afresh on each display's ratings, if there were several displays
 */
public record ScaleFindings(
        ScaleResult result,
        Reliability reliability,
        List<Breakdown> breakdowns,
        List<Anova> withinSources,
        @Nullable Anova betweenSources,
        List<StereoComparison> stereo,
        @Nullable ViewTable viewTable,
        List<DisplayResult> byDisplay) {

    static ScaleFindings of(RatingTable table, Plan.Scale scale, Comparator<RatedStimulus> order) {
        ScoredScale scored = new ScoredScale(scale.scoring(), table.scale(scale.name()));
        ScaleResult result = scored.result(scale.name()).sorted(order);
        StimulusGroups groups = new StimulusGroups(scored, order);
        Significance significance = new Significance(scored, groups);
        return new ScaleFindings(
                result,
                Reliability.of(scored),
                Breakdown.all(groups),
                significance.withinSources(),
                significance.betweenSources(),
                StereoComparison.all(result),
                ViewTable.of(groups),
                byDisplay(scored.ratings, scale, order));
    }

    private static List<DisplayResult> byDisplay(
            ScaleRatings ratings, Plan.Scale scale, Comparator<RatedStimulus> order) {
        if (ratings.sittings.items().stream()
                        .map(RatingTable.Sitting::display)
                        .distinct()
                        .count()
                < 2) {
            return List.of();
        }
        Map<String, RatingTable> split = new TreeMap<>();
        ratings.forEach(
                scale.name(),
                rating -> split.computeIfAbsent(rating.display(), display -> new RatingTable())
                        .add(rating));
        return split.entrySet().stream()
                .map(part -> new DisplayResult(
                        part.getKey(),
                        scale.scoring().score(part.getValue(), scale.name()).sorted(order)))
                .toList();
    }
}
