package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Findings;
import vergence.analysis.Plan;
import vergence.analysis.Rating;
import vergence.dataset.CsvTable;
import vergence.dataset.DataPackage;
import vergence.dataset.Layout;
import vergence.dataset.Preview;
import vergence.dataset.RatingFile;
import vergence.dataset.RatingFileException;
import vergence.dataset.RatingsCsv;
import vergence.dataset.ReadLimits;
import vergence.platform.MediaStore;
import vergence.platform.Problem;
import vergence.report.reading.FileGate;

/** An uploaded rating file's results, in the same forms as a study's. */
@ApplicationScoped
public class UploadReports {
    /** {@code results} is absent while the preview tells of a problem. */
    public record Page(Preview preview, @Nullable ResultsPage results) {}

    private final MediaStore media;
    private final FileGate gate;

    UploadReports(MediaStore media, FileGate gate) {
        this.media = media;
        this.gate = gate;
    }

    public Preview preview(RatingUpload upload, UploadRequest request) throws IOException {
        return gate.admit(upload.name, limits -> preview(upload, request, limits));
    }

    /**
     * To a script, naming several score columns means a scale for each. Someone who sees a grid and picks among its
     * columns means its raters or its stimuli, so this names the layout that they saw.
     */
    public UploadRequest keepingLayout(RatingUpload upload, UploadRequest request) throws IOException {
        if (request.values("score").size() < 2 || !request.values("layout").isEmpty()) {
            return request;
        }
        Preview unpicked = preview(upload, request.without("score"));
        Layout layout = unpicked.layout();
        // A named layout would silence the reader's own doubt that the table is a grid.
        boolean doubted = String.valueOf(unpicked.problem()).contains("--layout");
        return layout == null || layout == Layout.LONG || doubted
                ? request
                : request.with("layout", layout.name().toLowerCase(Locale.ROOT));
    }

    public Page page(RatingUpload upload, UploadRequest request) throws IOException {
        return gate.admit(upload.name, limits -> {
            RatingFile file;
            try {
                file = read(upload, request, limits);
            } catch (Problem unreadable) {
                return new Page(preview(upload, request, limits), null);
            }
            return new Page(file.preview(), results(upload, file, request));
        });
    }

    private static ResultsPage results(RatingUpload upload, RatingFile file, UploadRequest asked) {
        // A correction can take away a scale that the regression used.
        List<String> scales =
                file.plan().scales().stream().map(Plan.Scale::name).toList();
        var request = new UploadRequest(asked.corrections(), asked.choice().within(scales));
        AnalysedRatings subject = analyse(file, request);
        List<String> warnings = new ArrayList<>(MethodsSection.warnings(subject.marks()));
        if (!request.equals(asked)) {
            warnings.add("The regression is left out, since the file is no longer read with all its scales.");
        }
        List<Section> sections = new ArrayList<>(ResultSections.of(subject, List.of()));
        sections.add(FileReport.methods(file, subject));
        String base = "/admin/analyze/" + upload.id;
        return new ResultsPage(
                base,
                request.query(),
                request.choice(),
                scales,
                "A file is scored with mos and no screen, and a dataset zip as its study was, unless you choose otherwise.",
                warnings,
                SectionHtml.served(sections, base, request.query()));
    }

    public String json(RatingUpload upload, UploadRequest request) throws IOException {
        var json = new ByteArrayOutputStream();
        jsonFile(upload, request).body().writeTo(json);
        return json.toString(StandardCharsets.UTF_8);
    }

    /** As {@link #json}, but never whole in memory. */
    public Download jsonFile(RatingUpload upload, UploadRequest request) throws IOException {
        return gate.admit(upload.name, limits -> {
            RatingFile file = read(upload, request, limits);
            return ResultsJson.of(analyse(file, request), null, file.preview().notes())
                    .file()
                    .spooled(media);
        });
    }

    /** By its path, as for a study, or dataset.zip. Here ratings.csv holds the ratings as they were read. */
    public Download download(RatingUpload upload, String path, UploadRequest request) throws IOException {
        return gate.admit(
                upload.name,
                limits -> download(read(upload, request, limits), path, request).spooled(media));
    }

    private Download download(RatingFile file, String path, UploadRequest request) throws IOException {
        AnalysedRatings subject = analyse(file, request);
        ResultFiles report = new ResultFiles(subject, () -> FileReport.printed(file, subject));
        String name = subject.fileStem() + "-" + path;
        return switch (path) {
            case "ratings.csv" -> Download.text(name, "text/csv", out -> writeRatings(subject, out));
            case "dataset.zip" ->
                Download.prepared(name, "application/zip", media, folder -> {
                    DataPackage dataset = new DataPackage(folder);
                    dataset.streamedTable(
                            "ratings.csv",
                            "The ratings as they were read.",
                            columns(subject),
                            out -> writeRatings(subject, out));
                    report.addTo(dataset);
                    return out -> report.zip(dataset, out);
                });
            default -> report.download(path, request.choice());
        };
    }

    private Preview preview(RatingUpload upload, UploadRequest request, ReadLimits limits) throws IOException {
        return RatingFile.preview(
                media.file(upload.media), upload.name, request.options().within(limits));
    }

    private RatingFile read(RatingUpload upload, UploadRequest request, ReadLimits limits) throws IOException {
        try {
            return RatingFile.read(
                    media.file(upload.media), upload.name, request.options().within(limits));
        } catch (RatingFileException unreadable) {
            throw Problem.invalid(String.valueOf(unreadable.getMessage()));
        }
    }

    private static AnalysedRatings analyse(RatingFile file, UploadRequest request) {
        Plan plan = request.choice().applyTo(file.plan());
        return FileReport.subject(file, plan, Findings.of(file.table(), plan));
    }

    private static CsvTable<Rating> columns(AnalysedRatings subject) {
        List<String> tags = subject.table().stimuli().stream()
                .flatMap(stimulus -> stimulus.tags().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return subject.marks().on(RatingsCsv.<Rating>columns(rating -> rating, tags));
    }

    private static void writeRatings(AnalysedRatings subject, Writer out) throws IOException {
        Consumer<Rating> csv = columns(subject).start(out);
        subject.table().scales().forEach(scale -> subject.table().forEach(scale, csv));
    }
}
