package vergence.report;

import static vergence.report.Table.count;
import static vergence.report.Table.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vergence.panel.Review;
import vergence.panel.Roster;
import vergence.report.text.Phrases;
import vergence.study.Study;

/** Who took part in a study, whose data is not used and why, and who is still wanted. */
final class Participation {
    private final StudyRatings ratings;

    Participation(StudyRatings ratings) {
        this.ratings = ratings;
    }

    ResultsJson.Participants counts() {
        return new ResultsJson.Participants(
                ratings.reviews.size(),
                (int) ratings.reviews.stream().filter(Participation::finished).count(),
                (int) ratings.reviews.stream().filter(Review::usable).count());
    }

    String summary() {
        ResultsJson.Participants counts = counts();
        return "Of " + Phrases.count(counts.joined(), "participant", "participants") + " who joined, "
                + counts.finished()
                + " finished and " + counts.usable() + " gave usable data. The analysis starts from their "
                + Phrases.count(ratings.size(), "usable rating", "usable ratings") + ".";
    }

    List<Block> exclusions() {
        List<Block> blocks = new ArrayList<>();
        List<Review> unusable =
                ratings.reviews.stream().filter(review -> !review.usable()).toList();
        if (!unusable.isEmpty()) {
            blocks.add(ResultSections.foldedIfLong(Table.of(
                    "exclusions",
                    "Participants whose data is not used",
                    unusable,
                    List.of(
                            text("Rater", Review::pseudonym),
                            text("Group", Review::group),
                            text("Status", Review::status),
                            text("Why", StudyRatings::why)))));
        }
        if (!ratings.badPlayback.isEmpty()) {
            blocks.add(ResultSections.foldedIfLong(Table.of(
                    "bad-playback",
                    "Ratings left out because the clip played badly",
                    List.copyOf(ratings.badPlayback.entrySet()),
                    List.of(
                            text("Rater", each -> each.getKey().get(0)),
                            count("Ratings", Map.Entry::getValue),
                            text("Why", each -> each.getKey().get(1))))));
        }
        return blocks;
    }

    List<String> missing() {
        if (ratings.study.state == Study.State.DRAFT) {
            return List.of("The study has not been opened. Open it on the Overview tab and share its link.");
        }
        List<String> missing = new ArrayList<>();
        for (Roster.GroupCount count : ratings.groups) {
            Roster.RatingsEach each = count.ratings();
            String name = "Group " + count.group() + " ("
                    + String.join(
                            ", ", ratings.study.design().group(count.group()).scales()) + ")";
            if (ratings.reviews.stream()
                    .noneMatch(review -> review.group().equals(count.group()) && finished(review))) {
                missing.add(name + " has no finished participant yet. Scores need one, confidence intervals two;"
                        + " its target is " + each.wanted() + " ratings of each stimulus.");
            } else if (!each.reached()) {
                missing.add(
                        name + " has " + Phrases.count(count.finished(), "usable participant", "usable participants")
                                + ", which gives each stimulus " + each.spread() + " of the " + each.wanted()
                                + " ratings wanted.");
            }
        }
        return missing;
    }

    private static boolean finished(Review review) {
        return review.status().equals("finished");
    }
}
