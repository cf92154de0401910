package vergence.panel;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Page;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import javax.imageio.ImageIO;
import vergence.video.EncodedView;

/** The real player in a bare page, with a reader for the numbers that the "counter" scene draws into its frames. */
public final class PlayerRig implements AutoCloseable {
    /** What the two eyes would have seen on one composed canvas. */
    public record Reading(int left, int right, boolean eyesInOrder) {}

    /** The player's own account of a clip. */
    public record Reported(
            int frames,
            int dropped,
            int late,
            int milliseconds,
            String renderer,
            boolean inexact,
            int width,
            int height) {}

    public record Run(Reported playback, List<Reading> readings) {}

    /** Counted from the pixels alone, so that the player cannot vouch for itself. */
    public record Tally(int frames, int pairs, int mismatched, int dropped) {
        public static Tally of(int frames, List<Reading> readings) {
            long mismatched = readings.stream()
                    .filter(reading -> reading.left() != reading.right() || !reading.eyesInOrder())
                    .count();
            long seen = readings.stream()
                    .map(Reading::left)
                    .filter(number -> number < frames)
                    .distinct()
                    .count();
            return new Tally(frames, readings.size(), (int) mismatched, frames - (int) seen);
        }

        public Tally plus(Tally other) {
            return new Tally(
                    frames + other.frames, pairs + other.pairs, mismatched + other.mismatched, dropped + other.dropped);
        }
    }

    static final ObjectMapper JSON = new ObjectMapper();

    /** A call of a function in rig.js. */
    record Call(
            String function, String url, String display, String renderer, boolean swapped, boolean withoutWebCodecs) {
        Call(String function, String url, String display, String renderer) {
            this(function, url, display, renderer, false, false);
        }
    }

    private final RigServer server = new RigServer();
    private final Page page;

    public PlayerRig(Page page) throws IOException {
        this.page = page;
        page.navigate(server.url("/"));
    }

    /** Returns the address of a clip of these two views. */
    public String offer(EncodedView left, EncodedView right) throws IOException {
        return server.offer(left, right);
    }

    RigServer server() {
        return server;
    }

    public Run play(String clip, String display, String renderer) throws IOException {
        return JSON.readValue(call(new Call("play", clip, display, renderer)), Run.class);
    }

    public List<Reading> playInVideoElements(String clip) throws IOException {
        return List.of(JSON.readValue(call(new Call("playVideoElements", clip, "", "")), Reading[].class));
    }

    BufferedImage firstPicture(String clip, String display, String renderer) throws IOException {
        return picture(call(new Call("firstPicture", clip, display, renderer)));
    }

    static BufferedImage picture(String base64) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(base64)));
    }

    /** Sets where the player's container lies, in CSS. */
    void placeStage(String style) {
        page.evaluate("style => { document.getElementById('stage').style.cssText = style; }", style);
    }

    String call(Call call) throws IOException {
        return (String) page.evaluate(
                "async text => { const call = JSON.parse(text); return (await import('/rig.js'))[call.function](call); }",
                JSON.writeValueAsString(call));
    }

    @Override
    public void close() {
        server.close();
    }
}
