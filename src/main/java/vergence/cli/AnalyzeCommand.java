package vergence.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vergence.analysis.Findings;
import vergence.analysis.Method;
import vergence.analysis.Plan;
import vergence.analysis.Screen;
import vergence.dataset.RatingFile;
import vergence.dataset.RatingFileException;
import vergence.platform.Problem;
import vergence.report.FileReport;

@Command(
        name = "analyze",
        description = "Score a rating file: CSV, TSV, xlsx, sureal JSON, or a study's dataset zip.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = "%nExamples:%n  vergence analyze ratings.csv --method crowd --out results"
                + "%n  vergence analyze votes.xlsx --rater who --stimulus clip --score quality,depth")
final class AnalyzeCommand implements Callable<Integer> {
    static final class MethodIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Method.ids().iterator();
        }
    }

    static final class ScreenIds implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Screen.ids().iterator();
        }
    }

    @Parameters(paramLabel = "RATINGS", description = "The file. A long or a wide table needs no options.")
    private Path ratings;

    @Option(
            names = "--method",
            paramLabel = "M",
            completionCandidates = MethodIds.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: a dataset's own, else mos.")
    private @Nullable String method;

    @Option(
            names = "--screen",
            paramLabel = "S",
            completionCandidates = ScreenIds.class,
            description = "One of ${COMPLETION-CANDIDATES}. Default: a dataset's own, else none.")
    private @Nullable String screen;

    @Option(names = "--regress", paramLabel = "Y=A+B", description = "Regress one scale on others. Repeatable.")
    private List<String> regressions = new ArrayList<>();

    @Option(
            names = "--scale-top",
            paramLabel = "N",
            description = "The best possible rating, which acr-hr adds. Default: judged from the ratings.")
    private @Nullable Double scaleTop;

    @Option(names = "--out", paramLabel = "DIR", description = "Write every table and the HTML report here.")
    private @Nullable Path out;

    @Mixin
    private OutputFormat format;

    @ArgGroup(validate = false, heading = "%nHow to read the file (COL is a heading, or a position such as '#2'):%n")
    private RatingFileFlags flags = new RatingFileFlags();

    @Override
    public Integer call() throws IOException {
        RatingFile file;
        Findings findings;
        try {
            Method chosenMethod = method == null ? null : Method.named(method);
            Screen chosenScreen = screen == null ? null : Screen.named(screen);
            if (scaleTop != null && !Double.isFinite(scaleTop)) {
                throw Problem.invalid("--scale-top takes a number, such as 5.");
            }
            file = RatingFile.read(ratings, ratings.toString(), flags.options());
            System.err.print(FindingsText.reading(file.preview()));
            Plan plan = file.plan().with(chosenMethod, chosenScreen, scaleTop);
            if (!regressions.isEmpty()) {
                plan = plan.withRegressions(
                        regressions.stream().map(AnalyzeCommand::model).toList());
            }
            findings = Findings.of(file.table(), plan);
        } catch (RatingFileException fault) {
            throw Problem.invalid(String.valueOf(fault.getMessage()));
        } catch (IllegalArgumentException unknown) {
            throw Problem.invalid(ratings + ": " + unknown.getMessage() + ".");
        }
        if (out != null) {
            FileReport.write(file, findings, out);
            System.err.println("Wrote the report and tables to " + out);
        }
        System.out.println(format.json() ? FileReport.json(file, findings) : FindingsText.of(file, findings));
        return 0;
    }

    private static Plan.Model model(String formula) {
        String[] sides = formula.split("[=~]", -1);
        if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
            throw Problem.invalid("--regress takes a scale, '=', and scales joined by '+', as in 3DVQ=SVQ+DQ, not '"
                    + formula + "'.");
        }
        return new Plan.Model(
                sides[0].strip(),
                Stream.of(sides[1].split("[+,]", -1)).map(String::strip).toList());
    }
}
