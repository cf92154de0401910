package vergence.report;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import vergence.analysis.Findings;
import vergence.analysis.Method;
import vergence.analysis.Plan;
import vergence.analysis.RatedStimulus;
import vergence.analysis.Rating;
import vergence.analysis.RatingTable;
import vergence.analysis.Scoring;
import vergence.analysis.Screen;
import vergence.dataset.CsvTable;
import vergence.dataset.RatingsCsv;
import vergence.panel.RatingColumn;
import vergence.panel.Ratings;
import vergence.panel.Review;
import vergence.panel.Roster;
import vergence.study.Condition;
import vergence.study.Design;
import vergence.study.Scale;
import vergence.study.Source;
import vergence.study.Study;

/** Takes in a study's stored ratings, and keeps those that count. They must come from the same snapshot as the reviews. */
final class StudyRatings {
    final Study study;
    final DesignedStimuli stimuli;
    final List<Review> reviews;
    final List<Roster.GroupCount> groups;

    /** The raters whose ratings count, by display. */
    final Map<String, Set<String>> displays = new TreeMap<>();

    /** Ratings of usable raters that do not count, by rater and cause. */
    final Map<List<String>, Integer> badPlayback = new LinkedHashMap<>();

    /** Ratings of attention checks, by kind. */
    final Map<String, Integer> attention = new TreeMap<>();

    int inexact;

    private final RatingTable table = new RatingTable();
    private final Map<String, Review> reviewOf = new HashMap<>();

    StudyRatings(Study study, DesignedStimuli stimuli, List<Review> reviews, List<Roster.GroupCount> groups) {
        this.groups = groups;
        this.study = study;
        this.stimuli = stimuli;
        this.reviews = reviews;
        reviews.forEach(review -> reviewOf.put(review.pseudonym(), review));
    }

    void add(Ratings.Row row) {
        if (counts(row)) {
            table.add(rating(row));
            displays.computeIfAbsent(row.display(), display -> new HashSet<>()).add(row.rater());
            inexact += row.inexact() ? 1 : 0;
        } else if (!isTest(row)) {
            attention.merge(row.kind(), 1, Integer::sum);
        } else if (raterIsUsable(row)) {
            badPlayback.merge(List.of(row.rater(), exclusion(row)), 1, Integer::sum);
        }
    }

    int size() {
        return table.size();
    }

    AnalysedRatings analyse(Choice choice) {
        Design design = study.design();
        Plan plan = choice.applyTo(plan(design));
        Map<String, String> titles = design.scales().stream().collect(Collectors.toMap(Scale::name, Scale::title));
        return new AnalysedRatings(
                design.title(), study.slug, Marks.of(study), table, plan, Findings.of(table, plan), titles);
    }

    private static Plan plan(Design design) {
        return new Plan(
                design.scales().stream()
                        .map(scale -> new Plan.Scale(
                                scale.name(),
                                new Scoring(
                                        Method.named(scale.method()),
                                        Screen.named(scale.screen()),
                                        design.rating().top())))
                        .toList(),
                design.regressions().stream()
                        .map(model -> new Plan.Model(model.response(), model.predictors()))
                        .toList(),
                design.sources().stream().map(Source::name).toList(),
                design.conditions().stream().map(Condition::name).toList());
    }

    CsvTable<Ratings.Row> columns() {
        return Marks.of(study)
                .on(RecordedColumns.append(
                        RatingsCsv.columns(this::rating, stimuli.tags())
                                .integer("trial", Ratings.Row::position)
                                .text("kind", Ratings.Row::kind)
                                .flag("finished", Ratings.Row::finished)
                                .flag("usable", StudyRatings::counts)
                                .text("exclusion", this::exclusion),
                        RatingColumn.Table.RATINGS));
    }

    private Rating rating(Ratings.Row row) {
        RatedStimulus stimulus = stimuli.named(row.stimulus(), row.source(), row.condition());
        return new Rating(
                row.rater(),
                row.group(),
                String.valueOf(row.session()),
                stimulus,
                row.scale(),
                row.score(),
                row.display());
    }

    private static boolean isTest(Ratings.Row row) {
        return row.kind().equals("test");
    }

    private static boolean counts(Ratings.Row row) {
        return isTest(row) && row.usable();
    }

    private boolean raterIsUsable(Ratings.Row row) {
        Review review = reviewOf.get(row.rater());
        return review != null && review.usable();
    }

    private String exclusion(Ratings.Row row) {
        if (counts(row)) {
            return "";
        }
        if (!isTest(row)) {
            return "An attention check.";
        }
        Review review = reviewOf.get(row.rater());
        if (review == null || !review.usable()) {
            return review == null ? "Has not finished." : why(review);
        }
        String flag = row.playback().flag();
        return flag == null ? "Played badly." : flag;
    }

    /** Why a participant's data is not usable. */
    static String why(Review review) {
        String reasons = String.join(" ", review.reasons());
        if (!review.status().equals("finished")) {
            return reasons.isEmpty() || review.status().equals("active")
                    ? ("Has not finished. " + reasons).strip()
                    : reasons;
        }
        return review.dataOverruled() ? (reasons + " The researcher ruled their data out.").strip() : reasons;
    }
}
