package vergence.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import vergence.analysis.Plan;
import vergence.analysis.ScaleResult;
import vergence.dataset.AnalysisFile;
import vergence.dataset.DataPackage;
import vergence.dataset.ResultsCsv;
import vergence.dataset.SurealJson;
import vergence.platform.Problem;

/** The files that results come as, alike for a study and for a rating file. */
final class ResultFiles {
    private record File(String path, String mediaType, DataPackage.Text content) {}

    private final AnalysedRatings subject;
    private final Supplier<List<Section>> sections;

    /** The sections are made only when a file needs them. */
    ResultFiles(AnalysedRatings subject, Supplier<List<Section>> sections) {
        this.subject = subject;
        this.sections = sections;
    }

    /** One of the files that {@link #writeTo} writes, by its path there. */
    Download download(String path, Choice choice) {
        List<File> files = scoreFiles();
        if (files.stream().noneMatch(file -> file.path.equals(path))) {
            files.addAll(sectionFiles(sections.get()));
        }
        File file = files.stream()
                .filter(each -> each.path.equals(path))
                .findFirst()
                .orElseThrow(() -> missing(path, files));
        String name = path.substring(path.indexOf('/') + 1).replace(".", choice.fileSuffix() + ".");
        return Download.text(subject.fileStem() + "-" + name, file.mediaType, file.content);
    }

    private static Problem missing(String path, List<File> files) {
        String folder = path.substring(0, path.indexOf('/') + 1);
        String others = files.stream()
                .map(File::path)
                .filter(each -> each.startsWith(folder) && each.indexOf('/', folder.length()) < 0)
                .collect(Collectors.joining(", "));
        return Problem.notFound("There is no " + path + ". "
                + (others.isEmpty() ? "There are too few ratings for any." : "There are: " + others + "."));
    }

    void writeTo(Path folder) throws IOException {
        List<File> files = scoreFiles();
        files.addAll(sectionFiles(sections.get()));
        for (File file : files) {
            Path target = folder.resolve(file.path);
            Files.createDirectories(target.toAbsolutePath().getParent());
            try (var out = Files.newBufferedWriter(target)) {
                file.content.writeTo(out);
            }
        }
    }

    /** All but the ratings, which a study and a file each write in their own way. */
    void addTo(DataPackage dataset) throws IOException {
        Marks marks = subject.marks();
        List<ScaleResult> scales = subject.findings().results();
        dataset.table(
                "scores.csv",
                "Each stimulus's score on each scale.",
                marks.on(ResultsCsv.scores()),
                ResultsCsv.rows(scales, ScaleResult::stimuli));
        dataset.table(
                "raters.csv",
                "What the method and the screen made of each rater on each scale.",
                marks.on(ResultsCsv.raters()),
                ResultsCsv.rows(scales, ScaleResult::raters));
        dataset.text(
                "analysis.json",
                "The methods, screens and regressions, which `vergence analyze` repeats on this zip.",
                "application/json",
                out -> {
                    var bytes = new ByteArrayOutputStream();
                    AnalysisFile.write(subject.title(), marks.simulated(), subject.plan(), bytes);
                    out.write(bytes.toString(StandardCharsets.UTF_8));
                });
        int number = 0;
        for (Plan.Scale scale : subject.plan().scales()) {
            String name = marks.title(subject.title() + ": " + scale.name());
            dataset.text(
                    "sureal/scale-" + ++number + ".json",
                    "The usable ratings of " + scale.name() + ", before screening, as a sureal dataset.",
                    "application/json",
                    out -> SurealJson.write(
                            name,
                            marks.simulated(),
                            subject.table(),
                            scale.name(),
                            scale.scoring().scaleTop(),
                            out));
        }
        List<Section> all = sections.get();
        dataset.text("report.html", "The report.", "text/html", out -> StandaloneReport.write(subject, all, out));
        for (Table table : Section.all(Table.class, all)) {
            dataset.table(
                    "tables/" + table.name() + ".csv", table.title(), TableFormat.columns(table, marks), table.rows());
        }
    }

    void zip(DataPackage dataset, OutputStream out) throws IOException {
        List<String> description = new ArrayList<>(MethodsSection.warnings(subject.marks()));
        description.add("Subjective ratings and their scores, exported from Vergence. report.html gives the methods.");
        dataset.zip(subject.fileStem(), subject.marks().title(subject.title()), String.join(" ", description), out);
    }

    private List<File> scoreFiles() {
        Marks marks = subject.marks();
        List<ScaleResult> scales = subject.findings().results();
        return new ArrayList<>(List.of(
                new File(
                        "scores.csv",
                        "text/csv",
                        out -> marks.on(ResultsCsv.scores()).write(ResultsCsv.rows(scales, ScaleResult::stimuli), out)),
                new File(
                        "raters.csv",
                        "text/csv",
                        out -> marks.on(ResultsCsv.raters())
                                .write(ResultsCsv.rows(scales, ScaleResult::raters), out))));
    }

    private List<File> sectionFiles(List<Section> all) {
        List<File> files = new ArrayList<>();
        files.add(new File("report.html", "text/html", out -> StandaloneReport.write(subject, all, out)));
        for (Chart chart : Section.all(Chart.class, all)) {
            files.add(new File("charts/" + chart.name() + ".svg", "image/svg+xml", out -> out.write(chart.svg())));
        }
        for (Table table : Section.all(Table.class, all)) {
            for (TableFormat format : TableFormat.values()) {
                files.add(new File(
                        "tables/" + table.name() + "." + format.extension,
                        format.mediaType,
                        out -> format.write(table, subject.marks(), out)));
            }
        }
        return files;
    }
}
