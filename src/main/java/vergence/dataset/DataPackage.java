package vergence.dataset;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * A Frictionless data package being put together. What is generated waits on disk, so that all of it is made before the
 * first byte is sent and no database transaction waits for a slow client. Videos are read in place.
 */
public final class DataPackage {
    public interface Text {
        void writeTo(Writer out) throws IOException;
    }

    record Schema(List<CsvTable.Field> fields) {}

    /** These are the defaults, but unless they are stated readers guess, and quotes in a name mislead them. */
    record Dialect(String delimiter, String quoteChar, boolean doubleQuote, boolean skipInitialSpace) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Resource(
            String name,
            String path,
            String profile,
            String description,
            String format,
            String mediatype,
            @Nullable String encoding,
            long bytes,
            String hash,
            @Nullable Dialect dialect,
            @Nullable Schema schema) {}

    record Descriptor(
            String profile, String name, String title, String description, String created, List<Resource> resources) {}

    private record Entry(
            String path,
            String description,
            String mediaType,
            Path content,
            @Nullable Schema schema) {}

    private final Path folder;
    private final List<Entry> entries = new ArrayList<>();
    private final Map<String, String> promisedHashes = new HashMap<>();

    /** The folder must be empty, and the caller deletes it afterwards. */
    public DataPackage(Path folder) {
        this.folder = folder;
    }

    public <R> void table(String path, String description, CsvTable<R> columns, Iterable<R> rows) throws IOException {
        streamedTable(path, description, columns, out -> columns.write(rows, out));
    }

    /** For rows that are not all in memory: {@code content} writes them with these columns. */
    public void streamedTable(String path, String description, CsvTable<?> columns, Text content) throws IOException {
        entries.add(new Entry(path, description, "text/csv", spool(content), new Schema(columns.fields())));
    }

    public void text(String path, String description, String mediaType, Text content) throws IOException {
        file(path, description, mediaType, spool(content));
    }

    /** A file that stays where it is until the zip has been written. */
    public void file(String path, String description, String mediaType, Path content) {
        entries.add(new Entry(path, description, mediaType, content, null));
    }

    /** An MP4 that stays where it is. If it is damaged even while the zip is being sent, the zip is never finished. */
    public void video(String path, String description, Path content, String sha256) {
        file(path, description, "video/mp4", content);
        promisedHashes.put(path, "sha256:" + sha256);
    }

    private Path spool(Text content) throws IOException {
        Path file = Files.createTempFile(folder, null, null);
        try (Writer out = Files.newBufferedWriter(file)) {
            content.writeTo(out);
        }
        return file;
    }

    /** A failure leaves the zip without its directory, so a part never passes for the whole. */
    public void zip(String name, String title, String description, OutputStream out) throws IOException {
        ZipOutputStream zip = new ZipOutputStream(out);
        List<Resource> resources = new ArrayList<>();
        for (Entry entry : entries) {
            Resource copied = copy(entry, zip);
            if (!promisedHashes.getOrDefault(entry.path, copied.hash).equals(copied.hash)) {
                throw new IOException(entry.path + " does not match its checksum.");
            }
            resources.add(copied);
        }
        String created = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        var descriptor = new Descriptor("data-package", identifier(name), title, description, created, resources);
        zip.setLevel(Deflater.DEFAULT_COMPRESSION);
        zip.putNextEntry(new ZipEntry("datapackage.json"));
        zip.write(new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsBytes(descriptor));
        zip.close();
    }

    private static Resource copy(Entry entry, ZipOutputStream zip) throws IOException {
        boolean video = entry.mediaType.startsWith("video/");
        zip.setLevel(video ? Deflater.NO_COMPRESSION : Deflater.DEFAULT_COMPRESSION);
        zip.putNextEntry(new ZipEntry(entry.path));
        MessageDigest digest = sha256();
        long bytes;
        try (InputStream in = new DigestInputStream(Files.newInputStream(entry.content), digest)) {
            bytes = in.transferTo(zip);
        }
        zip.closeEntry();
        int dot = entry.path.lastIndexOf('.');
        return new Resource(
                identifier(entry.path.substring(0, dot)),
                entry.path,
                entry.schema == null ? "data-resource" : "tabular-data-resource",
                entry.description,
                entry.path.substring(dot + 1),
                entry.mediaType,
                video ? null : "utf-8",
                bytes,
                "sha256:" + HexFormat.of().formatHex(digest.digest()),
                entry.schema == null ? null : new Dialect(",", "\"", true, false),
                entry.schema);
    }

    private static String identifier(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9._-]+", "-");
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }
}
