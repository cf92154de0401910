package vergence.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import vergence.panel.PlayerRig;
import vergence.panel.PlayerRig.Tally;
import vergence.platform.DurableFiles;
import vergence.testing.Browsers;
import vergence.video.EncodeRequest;
import vergence.video.EncodedView;
import vergence.video.Encoder;
import vergence.video.Encoding;
import vergence.video.Eye;
import vergence.video.Footage;
import vergence.video.Size;
import vergence.video.Trim;
import vergence.video.ViewRequest;

/**
 * Plays clips with their frame numbers drawn in through the real player, and reads each composed canvas. The baseline
 * plays the same files in two video elements. Exits with 1 if a target is missed.
 */
public final class PlaybackBench {
    private static final Size SIZE = new Size(720, 480);
    private static final double SECONDS = 12;
    private static final int MIN_PAIRS = 1000;
    private static final double MAX_DROPPED_SHARE = 0.01;

    private PlaybackBench() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("vergence-playback");
        boolean met;
        try (PlayerRig rig = new PlayerRig(Browsers.newPage())) {
            met = measure(rig, encode(folder));
        } finally {
            Browsers.chromium().close();
            DurableFiles.deleteTree(folder);
        }
        System.exit(met ? 0 : 1);
    }

    private static List<EncodedView> encode(Path folder) {
        System.err.println("Encoding the numbered clips");
        List<ViewRequest> views = List.of(
                new ViewRequest(Eye.LEFT, Encoding.PRISTINE, folder.resolve("left.mp4")),
                new ViewRequest(Eye.LEFT, Encoding.qp(35), folder.resolve("left-qp35.mp4")),
                new ViewRequest(Eye.RIGHT, Encoding.PRISTINE, folder.resolve("right.mp4")));
        return Encoder.encode(
                new EncodeRequest(new Footage.Rendered("counter"), new Trim(0, SECONDS), SIZE, views), progress -> {});
    }

    private static boolean measure(PlayerRig rig, List<EncodedView> views) throws IOException {
        EncodedView right = views.get(2);
        Tally player = new Tally(0, 0, 0, 0);
        Tally baseline = player;
        String renderer = "";
        // The reference is the most work to decode, and the lopsided pair gives the decoders the most unequal work.
        for (EncodedView left : views.subList(0, 2)) {
            String clip = rig.offer(left, right);
            for (String display : List.of("anaglyph", "side-by-side")) {
                System.err.println("Playing " + left.file().getFileName() + ", " + display);
                PlayerRig.Run run = rig.play(clip, display, "auto");
                player = player.plus(Tally.of(right.frames(), run.readings()));
                renderer = run.playback().renderer();
            }
            System.err.println("Playing " + left.file().getFileName() + " in two video elements");
            baseline = baseline.plus(Tally.of(right.frames(), rig.playInVideoElements(clip)));
        }

        ObjectMapper json = new ObjectMapper();
        ObjectNode figures = describe(player, json.createObjectNode())
                .put("size", right.width() + "x" + right.height())
                .put("frame_rate", right.frameRate())
                .put("renderer", renderer);
        describe(baseline, figures.putObject("two_video_elements"));
        ObjectNode costliest = figures.putObject("dropped_share_by_display");
        for (String display : List.of("anaglyph-dubois", "row-interleaved")) {
            System.err.println("Playing the reference, " + display);
            PlayerRig.Reported playback =
                    rig.play(rig.offer(views.get(0), right), display, "auto").playback();
            costliest.put(display, playback.dropped() / (double) playback.frames());
        }
        System.out.println(figures.toPrettyString());
        return player.pairs() >= MIN_PAIRS && player.mismatched() == 0 && droppedShare(player) <= MAX_DROPPED_SHARE;
    }

    private static ObjectNode describe(Tally tally, ObjectNode figures) {
        return figures.put("pairs", tally.pairs())
                .put("mismatched", tally.mismatched())
                .put("dropped_share", droppedShare(tally));
    }

    private static double droppedShare(Tally tally) {
        return tally.dropped() / (double) tally.frames();
    }
}
