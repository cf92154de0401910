package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.path.json.JsonPath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.testing.Commands;
import vergence.video.Clips;

class EncodeCommandIT {
    private static final String STUDY = """
            title: Street
            sources: [{name: street, left: street_left.y4m, right: street_right.y4m}]
            """;

    @TempDir
    Path folder;

    @Test
    void writesTheManifestAndLaterEncodesOnlyWhatIsNew() throws IOException {
        Clips.pair(folder, "street", 5);
        Path out = folder.resolve("out");
        Commands.Result result = Commands.run(
                "encode", Files.writeString(folder.resolve("study.yaml"), STUDY), "--out", out, "--format", "json");

        assertThat(result.exitCode()).as(result.err()).isZero();
        assertThat(result.out()).isEqualTo(Files.readString(out.resolve("manifest.json")));
        JsonPath manifest = new JsonPath(result.out());
        assertThat(manifest.getList("stimuli")).hasSize(11);
        assertThat(manifest.getList("stimuli.findAll { it.is_reference }.stimulus"))
                .containsExactly("street_reference");
        String pristineRight = manifest.getString("stimuli[0].right");
        assertThat(manifest.getMap("stimuli.find { it.condition == '2d' }"))
                .containsEntry("left", pristineRight)
                .containsEntry("right", pristineRight);
        assertThat(out.resolve("views").toFile().list()).hasSize(8);

        FileTime encodedAt = Files.getLastModifiedTime(out.resolve(pristineRight));
        Files.writeString(
                folder.resolve("study.yaml"), STUDY + "conditions: [{name: new, left: {qp: 44}, right: pristine}]");
        assertThat(Commands.run("encode", folder.resolve("study.yaml"), "--out", out)
                        .out())
                .contains("street_new", pristineRight);
        assertThat(out.resolve("views").toFile().list()).hasSize(9);
        assertThat(Files.getLastModifiedTime(out.resolve(pristineRight))).isEqualTo(encodedAt);
    }

    @Test
    void badInputExitsTwoAndNamesTheFileAndTheCause() throws IOException {
        Path study = Files.writeString(folder.resolve("study.yaml"), STUDY);
        assertRefused(folder.resolve("absent.yaml"), "absent.yaml: there is no such file");
        assertRefused(study, "study.yaml: source street: there is no readable file");

        Files.writeString(Clips.pair(folder, "street", 2).left(), "not video");
        assertRefused(study, "source street (street_left.y4m, street_right.y4m): The left file");
        assertThat(folder.resolve("out/manifest.json")).doesNotExist();
    }

    @Test
    void helpShowsAnExample() {
        assertThat(Commands.run("encode", "--help").out()).contains("vergence encode study.yaml --out");
        assertThat(Commands.run("serve", "--help").out()).contains("vergence serve --demo --port");
    }

    private void assertRefused(Path study, String message) {
        Commands.Result result = Commands.run("encode", study, "--out", folder.resolve("out"));
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains(message).doesNotContain("\tat ");
        assertThat(result.out()).isEmpty();
    }
}
