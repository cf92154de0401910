package vergence.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.testing.Commands;
import vergence.video.Clips;
import vergence.video.Eye;
import vergence.video.Size;

/** An older system is played by a copy of this one's C maths library, with the version that FFmpeg needs struck out. */
class OldSystemIT {
    private static final Path LIBM = Path.of("/usr/lib/x86_64-linux-gnu/libm.so.6");

    @Test
    void theMissingVersionIsNamedInThisProcessAndInAChild(@TempDir Path folder) throws IOException {
        assumeTrue(Files.exists(LIBM), "This needs a Debian or Ubuntu on x86-64");
        Files.writeString(
                folder.resolve(LIBM.getFileName()),
                Files.readString(LIBM, ISO_8859_1).replace("GLIBC_2.35", "GLIBC_0.00"),
                ISO_8859_1);
        Map<String, String> old = Map.of("LD_LIBRARY_PATH", folder.toString());
        assumeTrue(Commands.runWith(old, "--version").exitCode() == 0, "This Java needs glibc 2.35 itself");
        Path clip = Clips.view(folder.resolve("clip.y4m"), Eye.LEFT, new Size(192, 128), 25, 2);

        assertNamed(Commands.runWith(old, "features", "--left", clip, "--right", clip));
        assertNamed(Commands.runWith(old, "align", "--left", clip, "--right", clip, "--out", folder.resolve("out")));
    }

    private static void assertNamed(Commands.Result result) {
        assertThat(result.err())
                .contains("need glibc 2.35 and GLIBCXX 3.4.30", "This system is older", "GLIBC_2.35' not found")
                .doesNotContain("\tat ");
        assertThat(result.exitCode()).isEqualTo(2);
    }
}
