package vergence.admin.downloads;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vergence.dataset.CsvTable;
import vergence.report.Download;

public final class Attachments {
    private Attachments() {}

    public static Response of(Download download) {
        StreamingOutput body = download.body()::writeTo;
        return of(download.fileName(), download.mediaType(), body);
    }

    /** An answer to read, and not a file to save. */
    public static Response inline(Download download) {
        StreamingOutput body = download.body()::writeTo;
        return Response.ok(body, download.mediaType()).build();
    }

    /** Lists end up in spreadsheets, so no line may read as a formula. */
    public static Response ofLines(String fileName, Stream<String> lines) {
        return of(
                fileName,
                "text/plain; charset=UTF-8",
                lines.map(line -> CsvTable.asCell(line) + "\n").collect(Collectors.joining()));
    }

    /** The name must be made by the product. A user's text could end the header. */
    public static Response of(String fileName, String mediaType, Object body) {
        return Response.ok(body, mediaType)
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=\"" + fileName + "\"")
                .build();
    }
}
