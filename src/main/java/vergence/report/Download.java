package vergence.report;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/**
 * A file to send. Closing its content frees the disk space.
 *
 * @param fileName plain ASCII, safe in a header
 */
public record Download(String fileName, String mediaType, long bytes, InputStream content) {
    interface Content {
        void writeTo(Writer out) throws IOException;
    }

    /**
     * Writes to a temporary file first. Straight to the client, a slow one would hold a database transaction until it
     * timed out, and a failure halfway would leave a file that looks whole.
     */
    static Download of(String fileName, String mediaType, Content content) throws IOException {
        FileChannel file = FileChannel.open(
                Files.createTempFile("vergence-download", null),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            Writer out =
                    new BufferedWriter(new OutputStreamWriter(Channels.newOutputStream(file), StandardCharsets.UTF_8));
            content.writeTo(out);
            out.flush();
            return new Download(
                    fileName.replaceAll("[^A-Za-z0-9._-]+", "_"),
                    mediaType + ";charset=UTF-8",
                    file.size(),
                    Channels.newInputStream(file.position(0)));
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }
}
