package vergence.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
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
 * plays the same files in two video elements.
 */
public final class PlaybackBench {
    private static final Size SIZE = new Size(720, 480);
    private static final double SECONDS = 12;

    private PlaybackBench() {}

    public static void main(String[] args) {
        Scorecard.runAndExit(card -> {
            card.limit("pairs", Limit.atLeast(1000))
                    .limit("mismatched", Limit.ZERO)
                    .limit("dropped_share", Limit.atMost(0.01));
            Path folder = Files.createTempDirectory("vergence-playback");
            try (PlayerRig rig = new PlayerRig(Browsers.newPage())) {
                List<EncodedView> views = encode(folder);
                compare(rig, views, card);
                measureCostliest(rig, rig.offer(views.get(0), views.get(2)), card.section("dropped_share_by_display"));
            } finally {
                Browsers.chromium().close();
                DurableFiles.deleteTree(folder);
            }
        });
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

    private static void compare(PlayerRig rig, List<EncodedView> views, Scorecard card) throws IOException {
        EncodedView right = views.get(2);
        List<Tally> player = new ArrayList<>();
        List<Tally> baseline = new ArrayList<>();
        // The reference is the most work to decode, and the lopsided pair gives the decoders the most unequal work.
        for (EncodedView left : views.subList(0, 2)) {
            String clip = rig.offer(left, right);
            for (String display : List.of("anaglyph", "side-by-side")) {
                System.err.println("Playing " + left.file().getFileName() + ", " + display);
                PlayerRig.Run run = rig.play(clip, display, "auto");
                player.add(Tally.of(right.frames(), run.readings()));
                card.put("renderer", run.playback().renderer());
                System.err.println("Playing " + left.file().getFileName() + " in two video elements");
                baseline.add(Tally.of(right.frames(), rig.playInVideoElements(clip)));
            }
        }
        describe(player, card.put("size", right.width() + "x" + right.height()).put("frame_rate", right.frameRate()));
        describe(baseline, card.section("two_video_elements"));
    }

    private static void measureCostliest(PlayerRig rig, String clip, Scorecard card) throws Exception {
        for (String display : List.of("anaglyph-dubois", "row-interleaved")) {
            System.err.println("Playing the reference, " + display);
            Repeats.Gauge dropped = () -> {
                PlayerRig.Reported playback = rig.play(clip, display, "auto").playback();
                return playback.dropped() / (double) playback.frames();
            };
            card.put(display, Repeats.inTurns(Repeats.FEWEST, dropped).get(0));
        }
    }

    private static void describe(List<Tally> plays, Scorecard card) {
        Tally all = plays.stream().reduce(Tally::plus).orElseThrow();
        card.put("pairs", all.pairs()).put("mismatched", all.mismatched());
        putShare("mismatched_share", tally -> tally.mismatched() / (double) tally.pairs(), all, plays, card);
        putShare("dropped_share", PlaybackBench::droppedShare, all, plays, card);
    }

    private static void putShare(
            String key, Function<Tally, Double> share, Tally all, List<Tally> plays, Scorecard card) {
        card.put(key, share.apply(all), new Repeats(plays.stream().map(share).toList()));
    }

    private static double droppedShare(Tally tally) {
        return tally.dropped() / (double) tally.frames();
    }
}
