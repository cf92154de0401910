package vergence.report;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import vergence.dataset.DataPackage;
import vergence.platform.DurableFiles;
import vergence.platform.MediaStore;

/**
 * A file to send, once.
 *
 * @param fileName plain ASCII, safe in a header
 */
public record Download(String fileName, String mediaType, Body body) {
    public interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    interface Preparation {
        Body prepareIn(Path folder) throws IOException;
    }

    /** For what is already in memory. */
    static Download text(String fileName, String mediaType, DataPackage.Text content) {
        return new Download(fileName, mediaType + ";charset=UTF-8", out -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
            content.writeTo(writer);
            writer.flush();
        });
    }

    /**
     * For what is read from the database, which goes to disk first. Straight to the client, a slow one would hold a
     * transaction until it timed out, and a failure halfway would leave a file that looks whole.
     */
    static Download prepared(String fileName, String mediaType, MediaStore media, Preparation preparation)
            throws IOException {
        Path folder = media.newScratchFolder();
        try {
            Body body = preparation.prepareIn(folder);
            return new Download(fileName, mediaType, out -> {
                try {
                    body.writeTo(out);
                } finally {
                    DurableFiles.deleteTree(folder);
                }
            });
        } catch (IOException | RuntimeException e) {
            DurableFiles.deleteTree(folder);
            throw e;
        }
    }

    /** The same file from disk, so that what it is made of need not stay in memory while a client is slow. */
    Download spooled(MediaStore media) throws IOException {
        return prepared(fileName, mediaType, media, folder -> {
            Path file = folder.resolve("content");
            try (OutputStream out = Files.newOutputStream(file)) {
                body.writeTo(out);
            }
            return out -> Files.copy(file, out);
        });
    }

    static Download spooledCsv(String fileName, MediaStore media, DataPackage.Text content) throws IOException {
        return text(fileName, "text/csv", content).spooled(media);
    }
}
