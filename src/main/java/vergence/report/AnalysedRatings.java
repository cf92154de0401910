package vergence.report;

import java.util.List;
import java.util.Map;
import vergence.analysis.Findings;
import vergence.analysis.Plan;
import vergence.analysis.RatingTable;

/**
 * What a report is about: some ratings, from a study or a file, and what the analysis found in them.
 *
 * @param slug begins the names of its files
 * @param scaleTitles what participants knew each scale as, where that is known
 */
record AnalysedRatings(
        String title,
        String slug,
        Marks marks,
        RatingTable table,
        Plan plan,
        Findings findings,
        Map<String, String> scaleTitles) {

    String fileStem() {
        return marks.fileName(slug).replaceAll("[^A-Za-z0-9._-]+", "_");
    }

    Heading heading(String name, String title, String subtitle) {
        return new Heading(name, title, subtitle, marks);
    }

    List<String> scaleNames() {
        return plan.scales().stream().map(Plan.Scale::name).toList();
    }
}
