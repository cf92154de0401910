package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.testing.Commands;
import vergence.video.FfmpegProgram;
import vergence.video.Footage;
import vergence.video.PlantedPair;

class AlignCommandIT {
    @TempDir
    Path folder;

    @Test
    void itStatesAPlantedShiftAndDelayAndWritesViewsWithoutThem() throws IOException {
        Footage.Pair pair = PlantedPair.write(folder, 12, 3, 11);
        Path out = folder.resolve("aligned");
        Commands.Result result = Commands.run(
                "align",
                "--left",
                pair.left(),
                "--right",
                pair.right(),
                "--out",
                out,
                "--horizontal=0",
                // These cameras differ in exposure, and matching it would hide how well the pictures line up.
                "--no-colour",
                "--format=json");
        assertThat(result.exitCode()).as(result.err()).isZero();
        JsonNode json = new ObjectMapper().readTree(result.out());
        assertThat(json.get("vertical_px").asDouble()).isCloseTo(6, within(0.5));
        assertThat(json.get("frame_offset").asInt()).isEqualTo(3);
        assertThat(FfmpegProgram.psnr(
                        Path.of(json.get("left").asText()), pair.left(), "trim=start_frame=3,crop=500:154:0:0"))
                .isGreaterThan(35);
        assertThat(FfmpegProgram.psnr(Path.of(json.get("right").asText()), pair.right(), "crop=500:154:0:6"))
                .isGreaterThan(35);
        assertThat(out.resolve("after.png")).isNotEmptyFile();
    }

    @Test
    void itNeverOverwritesItsInput() throws IOException {
        Path left = Files.writeString(folder.resolve("left.mp4"), "the only copy");
        Commands.Result result = Commands.run("align", "--left", left, "--right", left, "--out", folder);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).contains("left.mp4", "overwrite");
        assertThat(left).hasContent("the only copy");
    }
}
