package vergence.report;

import static vergence.report.Table.count;
import static vergence.report.Table.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vergence.panel.Review;
import vergence.report.text.Phrases;
import vergence.study.Group;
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
        for (Group group : ratings.study.design().groups()) {
            List<Review> members = ratings.reviews.stream()
                    .filter(review -> review.group().equals(group.name()))
                    .toList();
            long usable = members.stream().filter(Review::usable).count();
            String name = "Group " + group.name() + " (" + String.join(", ", group.scales()) + ")";
            if (members.stream().noneMatch(Participation::finished) && usable == 0) {
                missing.add(name + " has no finished participant yet. Scores need one, confidence intervals two;"
                        + " its target is " + group.target() + ".");
            } else if (usable < group.target()) {
                missing.add(name + " has " + Phrases.count(usable, "usable participant", "usable participants")
                        + " of the " + group.target() + " wanted.");
            }
        }
        return missing;
    }

    private static boolean finished(Review review) {
        return review.status().equals("finished");
    }
}
