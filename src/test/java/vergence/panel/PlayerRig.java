package vergence.panel;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import vergence.video.EncodedView;
import vergence.video.FrameIndex;

/** The real player in a bare page, with a reader for the numbers that the "counter" scene draws into its frames. */
public final class PlayerRig implements AutoCloseable {
    /** What the two eyes would have seen on one composed canvas. */
    public record Reading(int left, int right, boolean eyesInOrder) {}

    /** The player's own account of a clip. */
    public record Reported(int frames, int dropped, int milliseconds, String renderer) {}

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

    private record Entry(String url, FrameIndex index) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared, hashed or changed.
    private record Served(String type, byte[] body) {}

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String PAGE = """
            <!doctype html><style>#stage { position: fixed; inset: 0 }</style><div id="stage"></div>""";

    private final Map<String, Served> files = new ConcurrentHashMap<>();
    private final HttpServer server;
    private final Page page;

    public PlayerRig(Page page) throws IOException {
        this.page = page;
        files.put("/", new Served("text/html", PAGE.getBytes(UTF_8)));
        offerScript("/rig.js", Path.of("src/test/resources/panel/rig.js"));
        try (Stream<Path> scripts = Files.list(Path.of("src/main/webapp/player"))) {
            for (Path script : scripts.toList()) {
                offerScript("/static/player/" + script.getFileName(), script);
            }
        }
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
        page.navigate("http://localhost:" + server.getAddress().getPort() + "/");
    }

    /** Returns the address of a clip of these two views. */
    public String offer(EncodedView left, EncodedView right) throws IOException {
        return offer(Files.readAllBytes(left.file()), left.index(), Files.readAllBytes(right.file()), right.index());
    }

    String offer(byte[] left, FrameIndex leftIndex, byte[] right, FrameIndex rightIndex) throws IOException {
        Map<String, Entry> clip = Map.of(
                "left", new Entry(offerFile("video/mp4", left), leftIndex),
                "right", new Entry(offerFile("video/mp4", right), rightIndex));
        return offerFile("application/json", JSON.writeValueAsBytes(clip));
    }

    public Run play(String clip, String display, String renderer) throws IOException {
        return JSON.readValue(call("play", clip, display, renderer), Run.class);
    }

    public List<Reading> playInVideoElements(String clip) throws IOException {
        return List.of(JSON.readValue(call("playVideoElements", clip, "", ""), Reading[].class));
    }

    BufferedImage firstPicture(String clip, String display, String renderer) throws IOException {
        byte[] png = Base64.getDecoder().decode(call("firstPicture", clip, display, renderer));
        return ImageIO.read(new ByteArrayInputStream(png));
    }

    private String call(String function, String clip, String display, String renderer) {
        return (String) page.evaluate(
                "async request => (await import('/rig.js'))[request.function](request)",
                Map.of("function", function, "url", clip, "display", display, "renderer", renderer));
    }

    private void offerScript(String path, Path file) throws IOException {
        files.put(path, new Served("text/javascript", Files.readAllBytes(file)));
    }

    private String offerFile(String type, byte[] body) {
        String path = "/" + UUID.randomUUID();
        files.put(path, new Served(type, body));
        return path;
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            Served file = files.get(exchange.getRequestURI().getPath());
            if (file == null) {
                exchange.sendResponseHeaders(404, -1);
                return;
            }
            exchange.getResponseHeaders().set("Content-Type", file.type());
            exchange.sendResponseHeaders(200, file.body().length);
            exchange.getResponseBody().write(file.body());
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
