package vergence.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static vergence.report.charts.Svg.escape;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Objects;

/** The report as one HTML file. It has no script and loads nothing: even its downloads are inside it. */
final class StandaloneReport {
    private StandaloneReport() {}

    static void write(AnalysedRatings subject, List<Section> sections, Appendable out) throws IOException {
        Marks marks = subject.marks();
        String title = escape(marks.title(subject.title()));
        out.append("""
                <!doctype html>
                <html lang="en">
                <head>
                <meta charset="utf-8">
                <meta name="viewport" content="width=device-width, initial-scale=1">
                """);
        out.append("<title>" + title + "</title>\n<style>\n" + stylesheet() + "</style>\n</head>\n<body><main>\n");
        out.append("<h1>" + title + "</h1>\n<nav aria-label=\"Contents\">");
        for (Section section : sections) {
            out.append("<a href=\"#" + escape(section.id()) + "\">" + escape(section.heading()) + "</a> ");
        }
        out.append("</nav>\n");
        var links = new SectionHtml.Links(
                subject.fileStem(),
                chart -> embedded("image/svg+xml", chart.svg()),
                (table, format) -> embedded(format.mediaType, text(table, format, marks)));
        for (Section section : sections) {
            out.append(SectionHtml.unfolded(List.of(section), links));
        }
        out.append("</main></body>\n</html>\n");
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

    private static String stylesheet() throws IOException {
        try (InputStream css =
                Objects.requireNonNull(StandaloneReport.class.getResourceAsStream("/report/standalone.css"))) {
            return new String(css.readAllBytes(), UTF_8);
        }
    }
}
