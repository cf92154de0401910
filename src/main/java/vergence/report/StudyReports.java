package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import vergence.analysis.ScaleResult;
import vergence.dataset.RatingsCsv;
import vergence.dataset.ResultsCsv;
import vergence.panel.Ratings;
import vergence.platform.Problem;
import vergence.study.Study;

/** A study's results in each form that a researcher can ask for. */
@ApplicationScoped
public class StudyReports {
    private static final String SIMULATED = "simulated";

    private final StudyAnalysis analysis;
    private final Ratings ratings;

    StudyReports(StudyAnalysis analysis, Ratings ratings) {
        this.analysis = analysis;
        this.ratings = ratings;
    }

    public ResultsPage page(Study study, Choice choice) {
        return ResultsPage.of(study.design(), analysis.of(study, choice));
    }

    public ResultsJson json(Study study, Choice choice) {
        return ResultsJson.of(analysis.of(study, choice));
    }

    /** The table named ratings, scores or raters. The ratings are raw, so no choice changes them. */
    public Download csv(Study study, String table, Choice choice) throws IOException {
        Download.Content content = switch (table) {
            case "ratings" -> out -> writeRatings(study, out);
            case "scores" -> out -> ResultsCsv.writeScores(scales(study, choice), study.simulated, out);
            case "raters" -> out -> ResultsCsv.writeRaters(scales(study, choice), study.simulated, out);
            default -> throw Problem.notFound("The tables are ratings.csv, scores.csv and raters.csv.");
        };
        String suffix = table.equals("ratings") ? "" : choice.fileSuffix();
        return Download.of(fileName(study, table + suffix + ".csv"), "text/csv", content);
    }

    public Download chart(Study study, String name, Choice choice) throws IOException {
        List<Chart> charts = analysis.of(study, choice).results().charts();
        Chart chart = charts.stream()
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Problem.notFound("There is no chart '" + name + "'. "
                        + (charts.isEmpty()
                                ? "The study has too few ratings for any."
                                : charts.stream()
                                        .map(Chart::name)
                                        .collect(Collectors.joining(", ", "There are: ", ".")))));
        String file = fileName(study, name + "-" + chart.scale() + choice.fileSuffix() + ".svg");
        return Download.of(file, "image/svg+xml", out -> out.write(chart.svg()));
    }

    private List<ScaleResult> scales(Study study, Choice choice) {
        return analysis.of(study, choice).results().scales();
    }

    private void writeRatings(Study study, Writer out) throws IOException {
        Consumer<RatingsCsv.Row> csv = RatingsCsv.start(study.simulated, out);
        ratings.forEach(
                study,
                row -> csv.accept(new RatingsCsv.Row(
                        StudyAnalysis.rating(row),
                        row.position(),
                        row.finished(),
                        row.display(),
                        row.ratedAt(),
                        row.plays(),
                        row.droppedFrames())));
    }

    private static String fileName(Study study, String ending) {
        boolean needsMark = study.simulated && !study.slug.startsWith(SIMULATED);
        return (needsMark ? SIMULATED + "-" : "") + study.slug + "-" + ending;
    }
}
