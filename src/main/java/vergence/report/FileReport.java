package vergence.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vergence.analysis.Findings;
import vergence.analysis.Plan;
import vergence.dataset.Preview;
import vergence.dataset.RatingFile;
import vergence.report.text.Phrases;

/** The results of a rating file. It needs no server. */
public final class FileReport {
    private FileReport() {}

    public static String json(RatingFile file, Findings findings) {
        return ResultsJson.of(
                        subject(file, file.plan(), findings),
                        null,
                        file.preview().notes())
                .text();
    }

    /** Writes report.html, results.json, scores.csv and raters.csv, and the folders charts and tables. */
    public static void write(RatingFile file, Findings findings, Path folder) throws IOException {
        AnalysedRatings subject = subject(file, file.plan(), findings);
        new ResultFiles(subject, () -> printed(file, subject)).writeTo(folder);
        Files.writeString(folder.resolve("results.json"), json(file, findings) + "\n");
    }

    static AnalysedRatings subject(RatingFile file, Plan plan, Findings findings) {
        String slug = file.title().replaceFirst("(?i)\\.(csv|tsv|txt|xlsx|json|zip)$", "");
        return new AnalysedRatings(
                file.title(), slug, new Marks(file.simulated(), file.pilot()), file.table(), plan, findings, Map.of());
    }

    static List<Section> printed(RatingFile file, AnalysedRatings subject) {
        List<Section> sections = new ArrayList<>(List.of(methods(file, subject)));
        sections.addAll(ResultSections.of(subject, List.of()));
        return sections;
    }

    static Section methods(RatingFile file, AnalysedRatings subject) {
        Preview read = file.preview();
        String origin = "The ratings were read from " + file.title() + " as " + read.format() + ": "
                + Phrases.count(read.ratings(), "rating", "ratings") + " of "
                + Phrases.count(read.stimuli(), "stimulus", "stimuli") + " by "
                + Phrases.count(read.raters(), "rater", "raters") + ". " + String.join(" ", file.account());
        return MethodsSection.section(subject, List.of(origin.strip()));
    }
}
