package vergence.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.TemplateInstance;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletionException;

/** The report as one HTML file. It has no script and loads nothing: even its downloads are inside it. */
final class StandaloneReport {
    private StandaloneReport() {}

    static void write(AnalysedRatings subject, List<Section> sections, Appendable out) throws IOException {
        Marks marks = subject.marks();
        var html = new SectionHtml(
                false,
                subject.fileStem(),
                chart -> embedded("image/svg+xml", chart.svg()),
                (table, format) -> embedded(format.mediaType, text(table, format, marks)));
        TemplateInstance report = ReportTemplates.named("standalone")
                .data("title", marks.title(subject.title()))
                .data("stylesheet", ReportTemplates.resource("standalone.css"))
                .data("sections", sections)
                .data("html", html);
        try {
            // Piece by piece, so that the embedded downloads are never all in memory.
            report.consume(piece -> append(piece, out)).toCompletableFuture().join();
        } catch (CompletionException failure) {
            if (failure.getCause() instanceof UncheckedIOException unwritten) {
                throw unwritten.getCause();
            }
            throw failure;
        }
    }

    private static void append(String piece, Appendable out) {
        try {
            out.append(piece);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String text(Table table, TableFormat format, Marks marks) {
        StringBuilder text = new StringBuilder();
        try {
            format.write(table, marks, text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static String embedded(String mediaType, String content) {
        return "data:" + mediaType + ";charset=utf-8;base64,"
                + Base64.getEncoder().encodeToString(content.getBytes(UTF_8));
    }
}
