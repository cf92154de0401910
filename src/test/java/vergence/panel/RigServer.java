package vergence.panel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static vergence.panel.PlayerRig.JSON;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import vergence.video.EncodedView;
import vergence.video.FrameIndex;

/** Serves the player's scripts, a bare page and some clips, on loopback. */
final class RigServer implements AutoCloseable {
    private record Entry(String url, FrameIndex index) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared, hashed or changed.
    private record Served(String type, byte[] body) {}

    private static final String PAGE = """
            <!doctype html><style>#stage { position: fixed; inset: 0 }</style><div id="stage"></div>""";
    private static final String UNATTENDED = """
            <script type="module">import { runUnattended } from "/rig.js"; runUnattended();</script>""";

    private final Map<String, Served> files = new ConcurrentHashMap<>();
    private final CompletableFuture<List<String>> answers = new CompletableFuture<>();
    private final HttpServer server;

    RigServer() throws IOException {
        files.put("/", new Served("text/html", PAGE.getBytes(UTF_8)));
        files.put("/unattended", new Served("text/html", (PAGE + UNATTENDED).getBytes(UTF_8)));
        offerScript("/rig.js", Path.of("src/test/resources/panel/rig.js"));
        try (Stream<Path> scripts = Files.list(Path.of("src/main/webapp/player"))) {
            for (Path script : scripts.toList()) {
                offerScript("/static/player/" + script.getFileName(), script);
            }
        }
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::answer);
        server.start();
    }

    int port() {
        return server.getAddress().getPort();
    }

    String url(String path) {
        return "http://127.0.0.1:" + port() + path;
    }

    /** Returns the address of a clip of these two views. */
    String offer(EncodedView left, EncodedView right) throws IOException {
        return offer(Files.readAllBytes(left.file()), left.index(), Files.readAllBytes(right.file()), right.index());
    }

    String offer(byte[] left, FrameIndex leftIndex, byte[] right, FrameIndex rightIndex) throws IOException {
        Map<String, Entry> clip = Map.of(
                "left", new Entry(offerFile("video/mp4", left), leftIndex),
                "right", new Entry(offerFile("video/mp4", right), rightIndex));
        return offerFile("application/json", JSON.writeValueAsBytes(clip));
    }

    void offerPacked(String clip, Path file) throws IOException {
        files.put(clip + "/packed", new Served("video/mp4", Files.readAllBytes(file)));
    }

    /** The answers of the browser that opens /unattended. */
    CompletableFuture<List<String>> ask(List<PlayerRig.Call> calls) throws IOException {
        files.put("/calls", new Served("application/json", JSON.writeValueAsBytes(calls)));
        return answers;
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
            String path = String.valueOf(exchange.getRequestURI().getPath());
            if (path.equals("/answers")) {
                answers.complete(List.of(JSON.readValue(exchange.getRequestBody(), String[].class)));
            }
            Served file = files.get(path);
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
