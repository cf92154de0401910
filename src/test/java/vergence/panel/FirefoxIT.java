package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static vergence.panel.PlayerRig.JSON;
import static vergence.panel.PlayerRig.picture;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.panel.PlayerRig.Call;
import vergence.panel.PlayerRig.Reading;
import vergence.panel.PlayerRig.Run;
import vergence.panel.PlayerRig.Tally;
import vergence.video.EncodedView;
import vergence.video.Encoding;
import vergence.video.Footage;
import vergence.video.Packer;
import vergence.video.Trim;

/** Playwright cannot steer a stock Firefox, so it is opened once, on a page that posts back what it saw. */
class FirefoxIT {
    private static final int FRAMES = 25;

    private static List<String> answers;

    @BeforeAll
    static void playInFirefox(@TempDir Path folder) throws Exception {
        List<EncodedView> views =
                PlayerIT.encode(new Footage.Rendered("counter"), new Trim(0, 1.0), Encoding.qp(35), folder);
        Path packed = Packer.pack(views.get(0).file(), views.get(1).file(), folder.resolve("packed.mp4"))
                .file();
        try (RigServer server = new RigServer()) {
            String clip = server.offer(views.get(0), views.get(1));
            server.offerPacked(clip, packed);
            var pending = server.ask(List.of(
                    new Call("play", clip, "anaglyph", "auto"),
                    new Call("firstPicture", clip, "2d", "auto"),
                    new Call("firstPicture", server.offer(views.get(1), views.get(0)), "2d", "auto"),
                    new Call("firstPicture", clip, "anaglyph", "auto"),
                    new Call("firstPicture", clip, "anaglyph-dubois", "auto"),
                    new Call("play", clip, "side-by-side", "auto", false, true)));
            Process firefox = open(server, Files.createDirectory(folder.resolve("profile")));
            try {
                answers = pending.get(3, TimeUnit.MINUTES);
            } finally {
                List<ProcessHandle> processes = Stream.concat(Stream.of(firefox.toHandle()), firefox.descendants())
                        .toList();
                processes.forEach(ProcessHandle::destroyForcibly);
                firefox.waitFor();
            }
        }
        assertThat(answers).noneMatch(answer -> answer.startsWith("Failed"));
    }

    @Test
    void showsEachLeftFrameWithItsRightFrame() throws IOException {
        Run run = JSON.readValue(answers.get(0), Run.class);

        Tally tally = Tally.of(FRAMES, run.readings());
        assertThat(tally.mismatched()).isZero();
        assertThat(tally.dropped()).isEqualTo(run.playback().dropped());
        assertThat(run.readings().stream().map(Reading::left).toList())
                .isSorted()
                .startsWith(0)
                .endsWith(FRAMES - 1);
        assertThat(run.playback().inexact()).isFalse();
    }

    @Test
    void composesAnaglyphsAsFfmpegDoes(@TempDir Path folder) throws IOException {
        Stereo3d judge = new Stereo3d(picture(answers.get(1)), picture(answers.get(2)), folder);

        assertThat(Stereo3d.largestDifference(picture(answers.get(3)), judge.compose("arcc")))
                .isLessThanOrEqualTo(1);
        assertThat(Stereo3d.largestDifference(picture(answers.get(4)), judge.compose("arcd")))
                .isLessThanOrEqualTo(1);
    }

    @Test
    void playsThePackedCopyWithoutWebCodecs() throws IOException {
        Run run = JSON.readValue(answers.get(5), Run.class);

        assertThat(Tally.of(FRAMES, run.readings()).mismatched()).isZero();
        assertThat(run.readings().stream().map(Reading::left).distinct().toList())
                .isSorted()
                .hasSizeGreaterThan(1);
        assertThat(run.playback().inexact()).isTrue();
    }

    private static Process open(RigServer server, Path profile) throws IOException {
        Files.writeString(
                profile.resolve("user.js"),
                Files.readString(Path.of("src/test/resources/panel/firefox-prefs.txt"))
                        + "user_pref(\"network.proxy.http_port\", " + server.port() + ");\n"
                        + "user_pref(\"network.proxy.ssl_port\", " + server.port() + ");\n");
        ProcessBuilder command = new ProcessBuilder(
                        program(),
                        "--headless",
                        "--no-remote",
                        "--profile",
                        profile.toString(),
                        server.url("/unattended"))
                .redirectErrorStream(true)
                .redirectOutput(new File("target/firefox.log"));
        command.environment().put("HOME", profile.toString());
        command.environment().put("MOZ_CRASHREPORTER_DISABLE", "1");
        // Without this, a release build ignores the profile's address for its remote settings.
        command.environment().put("MOZ_REMOTE_SETTINGS_DEVTOOLS", "1");
        return command.start();
    }

    private static String program() {
        return Optional.ofNullable(System.getenv("VERGENCE_FIREFOX"))
                .or(() -> Stream.of("firefox-esr", "firefox")
                        .filter(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                                .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))))
                        .findFirst())
                .orElseThrow(
                        () -> new IllegalStateException("Install Firefox, or set VERGENCE_FIREFOX to its program."));
    }
}
