package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Findings;
import vergence.analysis.Plan;
import vergence.analysis.Rating;
import vergence.dataset.CsvTable;
import vergence.dataset.DataPackage;
import vergence.dataset.Preview;
import vergence.dataset.RatingFile;
import vergence.dataset.RatingFileException;
import vergence.dataset.RatingsCsv;
import vergence.platform.MediaStore;
import vergence.platform.Problem;

/** An uploaded rating file's results, in the same forms as a study's. */
@ApplicationScoped
public class UploadReports {
    /** {@code results} is absent while the preview tells of a problem. */
    public record Page(Preview preview, @Nullable ResultsPage results) {}

    private final MediaStore media;

    UploadReports(MediaStore media) {
        this.media = media;
    }

    public Preview preview(RatingUpload upload, UploadRequest request) throws IOException {
        return RatingFile.preview(media.file(upload.media), upload.name, request.options());
    }

    public Page page(RatingUpload upload, UploadRequest request) throws IOException {
        RatingFile file;
        try {
            file = read(upload, request);
        } catch (Problem unreadable) {
            return new Page(preview(upload, request), null);
        }
        AnalysedRatings subject = analyse(file, request);
        List<Section> sections = new ArrayList<>(ResultSections.of(subject, List.of()));
        sections.add(FileReport.methods(file, subject));
        String base = "/admin/analyze/" + upload.id;
        return new Page(
                file.preview(),
                new ResultsPage(
                        base,
                        request.query(),
                        request.choice(),
                        subject.scaleNames(),
                        "A file is scored with mos and no screen, and a dataset zip as its study was, unless you choose otherwise.",
                        MethodsSection.warnings(subject.marks()),
                        SectionHtml.served(sections, base, request.query())));
    }

    public String json(RatingUpload upload, UploadRequest request) throws IOException {
        RatingFile file = read(upload, request);
        return FileReport.json(file, analyse(file, request).findings());
    }

    /** By its path, as for a study, or dataset.zip. Here ratings.csv holds the ratings as they were read. */
    public Download download(RatingUpload upload, String path, UploadRequest request) throws IOException {
        RatingFile file = read(upload, request);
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

    private RatingFile read(RatingUpload upload, UploadRequest request) throws IOException {
        try {
            return RatingFile.read(media.file(upload.media), upload.name, request.options());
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
