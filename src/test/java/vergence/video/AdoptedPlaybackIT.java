package vergence.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.panel.PlayerRig;
import vergence.panel.PlayerRig.Reading;
import vergence.testing.Browsers;

class AdoptedPlaybackIT {
    @Test
    void untouchedOpenGopsAndTransportStreamsPlayInStep(@TempDir Path folder) throws IOException {
        Footage.Pair clean = Clips.pair(folder, "clean", 25);
        var supplied = new Footage.Pair(folder.resolve("left.ts"), folder.resolve("right.mkv"));
        String openGop = "-c:v libx264 -x264-params open-gop=1:keyint=8:scenecut=0:b-adapt=0";
        FfmpegProgram.run("-i", clean.left(), openGop, supplied.left());
        FfmpegProgram.run("-i", clean.right(), openGop + " -profile:v main", supplied.right());
        List<EncodedView> views = Views.adopted(folder, supplied, Handling.NONE, Trim.WHOLE);
        assertThat(views).extracting(EncodedView::origin).containsOnly(Origin.UNTOUCHED);

        try (PlayerRig rig = new PlayerRig(Browsers.newPage())) {
            List<Reading> drawn = rig.play(rig.offer(views.get(0), views.get(1)), "side-by-side", "auto")
                    .readings();
            assertThat(drawn).allMatch(pair -> pair.left() == pair.right() && pair.eyesInOrder());
            assertThat(drawn.stream().map(Reading::left).toList())
                    .isSorted()
                    .startsWith(0)
                    .endsWith(24);
        }
    }
}
