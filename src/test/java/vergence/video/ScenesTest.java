package vergence.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vergence.video.frames.Picture;
import vergence.video.scenes.Scene;
import vergence.video.scenes.SceneCatalogue;

class ScenesTest {
    @TempDir
    Path folder;

    @Test
    void theCounterShowsItsFrameNumberAndEye() {
        List<EncodedView> views =
                Views.both(folder, new Footage.Rendered("counter"), new Trim(20, 1.0), new Size(360, 360));
        assertThat(new Size(views.get(0).width(), views.get(0).height())).isEqualTo(new Size(360, 240));
        for (EncodedView view : views) {
            assertThat(FfmpegProgram.frameNumbers(view.file())).isEqualTo(Views.numbers(500, 25));
        }
        assertThat(FfmpegProgram.eyes(views.get(0).file())).containsOnly(Eye.LEFT);
        assertThat(FfmpegProgram.eyes(views.get(1).file())).containsOnly(Eye.RIGHT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"meadow", "harbour", "market", "orchard"})
    void aSceneMovesAndItsGroundComesCloserTowardsTheBottom(String name) {
        Scene scene = SceneCatalogue.create(name, Scene.DESIGN_WIDTH, Scene.DESIGN_HEIGHT);
        Picture left = scene.draw(30, /* leftEye= */ true);
        Picture right = scene.draw(30, /* leftEye= */ false);
        // What lies behind the screen is further right for the right eye. 1.5% of the width is 11 pixels.
        assertThat(disparity(left, right, 8)).isBetween(1, 11);
        assertThat(disparity(left, right, 474)).isBetween(-11, -1);
        assertThat(scene.draw(31, /* leftEye= */ true).luma).isNotEqualTo(left.luma);
        assertThat(SceneCatalogue.create(name, Scene.DESIGN_WIDTH, Scene.DESIGN_HEIGHT)
                        .draw(30, /* leftEye= */ true)
                        .luma)
                .isEqualTo(left.luma);
    }

    @Test
    void anUnknownSceneListsTheKnownOnes() {
        var request = new EncodeRequest(new Footage.Rendered("moon"), Trim.WHOLE, Views.FIT, List.of());
        assertThatThrownBy(() -> Encoder.encode(request, share -> {}))
                .isInstanceOf(VideoException.class)
                .hasMessageContainingAll("moon", "meadow");
    }

    /** The shift that best matches one row of the right view to the left. */
    private static int disparity(Picture left, Picture right, int row) {
        int start = row * left.width;
        return IntStream.rangeClosed(-20, 20)
                .boxed()
                .min(Comparator.comparingInt(shift -> IntStream.range(start + 20, start + 700)
                        .map(i -> Math.abs((left.luma[i] & 0xff) - (right.luma[i + shift] & 0xff)))
                        .sum()))
                .orElseThrow();
    }
}
