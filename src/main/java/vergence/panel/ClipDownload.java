package vergence.panel;

import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jboss.resteasy.reactive.PathPart;
import vergence.platform.Hashes;

/**
 * Sends a participant a video, whole or in part. It carries no date or file name, and an ETag that belongs to its
 * address, since any shared mark would show that two trials share a view.
 *
 * @param file from the media store, and so named by its content
 * @param keep whether the browser may keep it
 */
public record ClipDownload(Path file, String address, boolean keep) {
    /** Any other Range, such as a list, is ignored, as HTTP allows. */
    private static final Pattern ONE_RANGE = Pattern.compile("bytes=(?:(\\d{1,18})-(\\d{0,18})|-(\\d{1,18}))");

    private static final int VERSION_LENGTH = 24;

    public Response answer(HttpHeaders request) throws IOException {
        return answer(request, Files.size(file), version());
    }

    /** Tells this file from any other that is ever at this address. */
    String version() {
        return Hashes.of(address + " " + file.getFileName()).substring(0, VERSION_LENGTH);
    }

    /** For a caller that has just looked at the file, on a route where doing anything twice shows. */
    Response answer(HttpHeaders request, long size, String version) {
        String tag = '"' + version + '"';
        // Never fresh without asking: someone who is erased and joins again finds other clips at the same addresses.
        Response.ResponseBuilder response = Response.ok()
                .header(HttpHeaders.CACHE_CONTROL, keep ? "private, no-cache" : "no-store")
                .header(HttpHeaders.ETAG, tag)
                .header("Accept-Ranges", "bytes");
        String held = request.getHeaderString(HttpHeaders.IF_NONE_MATCH);
        if (held != null && (held.contains(tag) || held.equals("*"))) {
            return response.status(Response.Status.NOT_MODIFIED).build();
        }
        String partOf = request.getHeaderString("If-Range");
        Matcher range = ONE_RANGE.matcher(String.valueOf(request.getHeaderString("Range")));
        if (!range.matches() || (partOf != null && !partOf.equals(tag))) {
            return response.entity(new PathPart(file, 0, size)).build();
        }
        boolean suffix = range.group(3) != null;
        long first = suffix ? Math.max(0, size - Long.parseLong(range.group(3))) : Long.parseLong(range.group(1));
        long last = suffix || range.group(2).isEmpty() ? size - 1 : Math.min(size - 1, Long.parseLong(range.group(2)));
        if (first > last) {
            return response.status(Response.Status.REQUESTED_RANGE_NOT_SATISFIABLE)
                    .header("Content-Range", "bytes */" + size)
                    .build();
        }
        return response.status(Response.Status.PARTIAL_CONTENT)
                .header("Content-Range", "bytes " + first + "-" + last + "/" + size)
                .entity(new PathPart(file, first, last - first + 1))
                .build();
    }
}
