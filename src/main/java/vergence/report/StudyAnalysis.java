package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import vergence.analysis.RatedStimulus;
import vergence.analysis.Rating;
import vergence.analysis.RatingTable;
import vergence.analysis.Regression;
import vergence.analysis.ScaleCorrelation;
import vergence.analysis.ScaleResult;
import vergence.panel.Ratings;
import vergence.panel.Roster;
import vergence.study.Condition;
import vergence.study.Design;
import vergence.study.Group;
import vergence.study.Source;
import vergence.study.Study;

/** Analyses the ratings of a study's finished sessions. */
@ApplicationScoped
class StudyAnalysis {
    private record FinishedSession(String rater, String group, int number) {}

    private final Ratings ratings;
    private final Roster roster;

    StudyAnalysis(Ratings ratings, Roster roster) {
        this.ratings = ratings;
        this.roster = roster;
    }

    StudyResults of(Study study, Choice choice) {
        RatingTable table = new RatingTable();
        // Counted from the rows that are scored, so that the count holds while people are finishing.
        Set<FinishedSession> finished = new HashSet<>();
        ratings.forEach(study, row -> {
            if (row.finished()) {
                table.add(rating(row));
                finished.add(new FinishedSession(row.rater(), row.group(), row.session()));
            }
        });
        int started = roster.groups(study).stream()
                .mapToInt(Roster.GroupCount::started)
                .sum();
        return new StudyResults(
                analyse(study, choice, table), finished.size(), started - finished.size(), missing(study, finished));
    }

    static Rating rating(Ratings.Row row) {
        var stimulus = new RatedStimulus(row.stimulus(), row.source(), row.condition(), row.reference());
        return new Rating(row.rater(), row.group(), String.valueOf(row.session()), stimulus, row.scale(), row.score());
    }

    private static Results analyse(Study study, Choice choice, RatingTable table) {
        Design design = study.design();
        List<String> sources = design.sources().stream().map(Source::name).toList();
        List<String> conditions =
                design.conditions().stream().map(Condition::name).toList();
        Comparator<RatedStimulus> asDesigned = Comparator.<RatedStimulus>comparingInt(
                        stimulus -> sources.indexOf(stimulus.source()))
                .thenComparingInt(stimulus -> conditions.indexOf(stimulus.condition()));
        List<ScaleResult> scales = design.scales().stream()
                .map(scale -> choice.scoring(scale, design.rating())
                        .score(table, scale.name())
                        .sorted(asDesigned))
                .toList();
        List<Regression> regressions = design.regressions().stream()
                .map(model -> Regression.of(
                        Results.find(scales, model.response()),
                        model.predictors().stream()
                                .map(name -> Results.find(scales, name))
                                .toList()))
                .toList();
        return new Results(study.simulated, scales, ScaleCorrelation.among(scales), regressions);
    }

    private static List<String> missing(Study study, Set<FinishedSession> finished) {
        if (study.state == Study.State.DRAFT) {
            return List.of("The study has not been opened. Open it on the Overview tab and share its link.");
        }
        List<String> missing = new ArrayList<>();
        for (Group group : study.design().groups()) {
            long have = finished.stream()
                    .filter(session -> session.group().equals(group.name()))
                    .count();
            String name = "Group " + group.name() + " (" + String.join(", ", group.scales()) + ")";
            if (have == 0) {
                missing.add(name + " has no finished participant yet. Scores need one, confidence intervals two;"
                        + " its target is " + group.target() + ".");
            } else if (have < group.target()) {
                missing.add(name + " has " + Figures.count(have, "finished participant", "finished participants")
                        + " of the " + group.target() + " wanted.");
            }
        }
        return List.copyOf(missing);
    }
}
