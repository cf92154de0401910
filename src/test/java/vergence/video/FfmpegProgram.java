package vergence.video;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ffmpeg program, which makes awkward sources for these tests and is the judge of what the encoder wrote. */
public final class FfmpegProgram {
    private static final Optional<String> PROGRAM =
            Optional.of("ffmpeg").filter(FfmpegProgram::runs).or(FfmpegProgram::bundled);

    private FfmpegProgram() {}

    private static Optional<String> bundled() {
        try {
            return Optional.of(org.bytedeco.javacpp.Loader.load(org.bytedeco.ffmpeg.ffmpeg.class))
                    .filter(FfmpegProgram::runs);
        } catch (LinkageError e) {
            return Optional.empty();
        }
    }

    private static boolean runs(String program) {
        try {
            return new ProcessBuilder(program, "-version")
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Runs it and returns all that it printed. Text is split at spaces; a path is one argument. */
    public static byte[] run(Object... parts) {
        org.junit.jupiter.api.Assumptions.assumeTrue(
                PROGRAM.isPresent(), "Install ffmpeg to run the tests that it judges");
        return runWith(PROGRAM.orElseThrow(), parts);
    }

    /** The bundled program and the one on the PATH, as far as they run. */
    public static List<String> all() {
        return Stream.concat(bundled().stream(), PROGRAM.stream()).distinct().toList();
    }

    /** As {@link #run}, with one of {@link #all}. */
    public static byte[] runWith(String program, Object... parts) {
        List<String> command = new ArrayList<>(List.of(program, "-nostdin", "-y", "-v", "error"));
        for (Object part : parts) {
            command.addAll(part instanceof String text ? List.of(text.trim().split(" +")) : List.of(part.toString()));
        }
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            byte[] output = process.getInputStream().readAllBytes();
            assertThat(process.onExit().join().exitValue())
                    .withFailMessage(() -> command + " failed: " + new String(output, UTF_8))
                    .isZero();
            return output;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String version(String program) {
        return new String(runWith(program, "-version"), UTF_8).split(" ", -1)[2];
    }

    static String text(Object... parts) {
        return new String(run(parts), UTF_8);
    }

    /** The frame numbers in a view of {@link Clips} or of the counter scene. */
    public static List<Integer> frameNumbers(Path view) {
        byte[] blocks = run(
                "-i",
                view,
                "-vf crop=iw:ih/16:0:2,scale=16:1:flags=area,format=gray -fps_mode passthrough -f rawvideo -");
        List<Integer> numbers = new ArrayList<>();
        for (int start = 0; start < blocks.length; start += 16) {
            int number = 0;
            for (int bit = 0; bit < 16; bit++) {
                number = 2 * number + ((blocks[start + bit] & 0xff) > 127 ? 1 : 0);
            }
            numbers.add(number);
        }
        return numbers;
    }

    /** The eye that each frame of such a view says it is. */
    static List<Eye> eyes(Path view) {
        byte[] band = run("-i", view, "-vf crop=iw:ih/16:0:ih*5/32,scale=1:1:flags=area,format=gray -f rawvideo -");
        return IntStream.range(0, band.length)
                .mapToObj(i -> (band[i] & 0xff) > 127 ? Eye.LEFT : Eye.RIGHT)
                .toList();
    }

    /** Luma PSNR over the whole clip, after the filters have been applied to the reference. */
    public static double psnr(Path view, Path reference, String filters) {
        String log = text(
                "-v info -i",
                view,
                "-i",
                reference,
                "-lavfi [0:v]settb=1,setpts=N[a];[1:v]" + filters
                        + ",settb=1,setpts=N[b];[a][b]psnr=shortest=1 -f null -");
        Matcher psnr = Pattern.compile("PSNR y:([\\d.]+)").matcher(log);
        assertThat(psnr.find()).as(log).isTrue();
        return Double.parseDouble(psnr.group(1));
    }
}
