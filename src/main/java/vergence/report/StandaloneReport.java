package vergence.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.qute.TemplateInstance;
import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.zip.GZIPOutputStream;
import vergence.dataset.DataPackage;

/** The report as one HTML file. It has no script and loads nothing: even its downloads are inside it. */
final class StandaloneReport {
    /** Larger downloads are packed, or they would be most of the file. */
    private static final int LONGEST_PLAIN_CHART = 100_000;

    private static final int MOST_PLAIN_ROWS = 5000;

    private StandaloneReport() {}

    static void write(AnalysedRatings subject, List<Section> sections, Appendable out) throws IOException {
        Marks marks = subject.marks();
        var html = new SectionHtml(
                false,
                subject.fileStem(),
                new PageBudget(List.of()),
                StandaloneReport::isLarge,
                chart -> embedded(chart, "image/svg+xml", text -> text.write(chart.svg())),
                (table, format) -> embedded(table, format.mediaType, text -> format.write(table, marks, text)));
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

    private static boolean isLarge(Block block) {
        return (block instanceof Chart chart && chart.svg().length() > LONGEST_PLAIN_CHART)
                || (block instanceof Table table && table.rows().size() > MOST_PLAIN_ROWS);
    }

    private static String embedded(Block block, String mediaType, DataPackage.Text content) {
        boolean packed = isLarge(block);
        var bytes = new ByteArrayOutputStream();
        try (Writer text =
                new BufferedWriter(new OutputStreamWriter(packed ? new GZIPOutputStream(bytes) : bytes, UTF_8))) {
            content.writeTo(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "data:" + (packed ? "application/gzip" : mediaType + ";charset=utf-8") + ";base64,"
                + Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
