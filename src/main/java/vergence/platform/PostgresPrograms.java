package vergence.platform;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs the PostgreSQL programs that the embedded library unpacks but gives no access to. */
final class PostgresPrograms {
    static final String VERSION = "17";

    /** Keeps apart the programs of releases with different stored formats. */
    private static final String FOLDER_NAME = "postgres-" + VERSION;

    private final Path folder;
    private final Path log;

    PostgresPrograms(Path dataDirectory, Path log) throws IOException {
        // The library's default is the temporary folder, where another user could plant programs.
        Path home = Path.of(System.getProperty("user.home"));
        Path cache = Files.isWritable(home) ? home.resolve(".cache/vergence") : dataDirectory.resolve("cache");
        this.folder = Files.createDirectories(cache.resolve(FOLDER_NAME));
        this.log = log;
    }

    Path folder() {
        return folder;
    }

    void run(String input, String program, String... arguments) throws IOException {
        List<String> command = new ArrayList<>();
        if (System.getProperty("user.name").equals("root")
                && System.getProperty("os.name").equals("Linux")) {
            // PostgreSQL refuses to run as root, and in a user namespace it does not see that it is.
            command.addAll(List.of("unshare", "-U"));
        }
        command.add(find(program).toString());
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()))
                .start();
        try (OutputStream stdin = process.getOutputStream()) {
            stdin.write(input.getBytes(StandardCharsets.UTF_8));
        }
        try {
            if (process.waitFor() != 0) {
                throw new IOException(program + " ended with code " + process.exitValue());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException(program + " was interrupted");
        }
    }

    private Path find(String program) throws IOException {
        try (DirectoryStream<Path> builds = Files.newDirectoryStream(folder, "PG-*")) {
            for (Path build : builds) {
                Path candidate = build.resolve("bin").resolve(program);
                if (Files.isExecutable(candidate)) {
                    return candidate;
                }
            }
        }
        throw new IOException(program + " is missing from " + folder);
    }
}
