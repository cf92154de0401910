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

/** The results of a rating file. It needs no server. */
public final class FileReport {
    private FileReport() {}

    public static String json(RatingFile file, Findings findings) {
        return ResultsJson.of(
                subject(file, file.plan(), findings), null, file.preview().notes());
    }

    /** Writes report.html, results.json, scores.csv and raters.csv, and the folders charts and tables. */
    public static void write(RatingFile file, Findings findings, Path folder) throws IOException {
        Subject subject = subject(file, file.plan(), findings);
        new Report(subject, () -> printed(file, subject)).writeTo(folder);
        Files.writeString(folder.resolve("results.json"), json(file, findings) + "\n");
    }

    static Subject subject(RatingFile file, Plan plan, Findings findings) {
        String slug = file.title().replaceFirst("(?i)\\.(csv|tsv|txt|xlsx|json|zip)$", "");
        return new Subject(
                file.title(), slug, new Marks(file.simulated(), file.pilot()), file.table(), plan, findings, Map.of());
    }

    static List<Section> printed(RatingFile file, Subject subject) {
        List<Section> sections = new ArrayList<>(List.of(methods(file, subject)));
        sections.addAll(Sections.of(subject, List.of()));
        return sections;
    }

    static Section methods(RatingFile file, Subject subject) {
        Preview read = file.preview();
        String origin = "The ratings were read from " + file.title() + " as " + read.format() + ": "
                + Figures.count(read.ratings(), "rating", "ratings") + " of "
                + Figures.count(read.stimuli(), "stimulus", "stimuli") + " by "
                + Figures.count(read.raters(), "rater", "raters") + ". " + String.join(" ", read.notes());
        return AnalysisMethods.section(subject, List.of(origin.strip()));
    }
}
