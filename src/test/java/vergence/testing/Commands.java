package vergence.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Runs the packaged jar as a user's shell would. */
public final class Commands {
    public record Result(int exitCode, String out, String err) {}

    private Commands() {}

    public static Result run(Object... arguments) {
        return run(builder(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"), arguments));
    }

    public static Result runWith(Map<String, String> environment, Object... arguments) {
        ProcessBuilder command = builder(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"), arguments);
        command.environment().putAll(environment);
        return run(command);
    }

    public static Result run(ProcessBuilder command) {
        try {
            Path folder = Files.createTempDirectory(Path.of("target"), "command");
            Path out = folder.resolve("out");
            Path err = folder.resolve("err");
            int exitCode = command.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start()
                    .waitFor();
            return new Result(exitCode, Files.readString(out), Files.readString(err));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    public static ProcessBuilder builder(List<String> javaOptions, Object... arguments) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add("-Dfile.encoding=UTF-8");
        command.addAll(javaOptions);
        command.addAll(List.of(
                "-jar",
                Path.of("target/quarkus-app/quarkus-run.jar").toAbsolutePath().toString()));
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        return withoutOwnSettings(new ProcessBuilder(command));
    }

    /** The developer's own VERGENCE_ settings could point at a real database. */
    public static ProcessBuilder withoutOwnSettings(ProcessBuilder builder) {
        builder.environment().keySet().removeIf(name -> name.startsWith("VERGENCE_"));
        builder.environment().put("LC_ALL", "C.UTF-8");
        return builder;
    }
}
