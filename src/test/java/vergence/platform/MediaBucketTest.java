package vergence.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Faults that s3proxy cannot be made to have, played by a stand-in on loopback. */
class MediaBucketTest {
    private final byte[] clip = new byte[500_000];
    private final List<Integer> offsetsSent = new CopyOnWriteArrayList<>();
    private HttpServer store;
    private String id;

    @TempDir
    Path folder;

    @BeforeEach
    void start() throws IOException {
        new Random(1).nextBytes(clip);
        id = Hashes.of(Files.write(folder.resolve("clip"), clip));
        store = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        store.start();
    }

    @AfterEach
    void stop() {
        store.stop(0);
    }

    @Test
    void aDownloadThatIsCutAgainAndAgainGoesOnFromWhereItStopped() throws IOException {
        assertThat(bucket(exchange -> send(exchange, true, 100_000)).file(id)).hasBinaryContent(clip);
        assertThat(offsetsSent).containsExactly(0, 100_000, 200_000, 300_000, 400_000);
    }

    @Test
    void aStoreThatIgnoresRangesIsReadFromTheStart() throws IOException {
        MediaBucket bucket = bucket(exchange -> send(exchange, false, offsetsSent.isEmpty() ? 100_000 : clip.length));
        assertThat(bucket.file(id)).hasBinaryContent(clip);
    }

    @Test
    void aDownloadThatGetsNoFurtherIsAnOutageAndLeavesNoFile() throws IOException {
        MediaBucket bucket = bucket(exchange -> send(exchange, false, 100_000));
        assertThatThrownBy(() -> bucket.file(id))
                .satisfies(
                        failure -> assertThat(Faults.explain(failure).status()).isEqualTo(503));
        assertThat(folder.resolve("cache")).isEmptyDirectory();
    }

    @ParameterizedTest
    @CsvSource({
        "301, PermanentRedirect, eu-west-1, Set VERGENCE_S3_REGION=eu-west-1.",
        "400, AuthorizationHeaderMalformed, , Set VERGENCE_S3_REGION to its region.",
        "403, AccessDenied, us-east-1, Check VERGENCE_S3_ACCESS_KEY"
    })
    void aRefusalNamesTheVariableToChange(int status, String code, String region, String remedy) throws IOException {
        MediaBucket bucket = bucket(exchange -> {
            byte[] body = ("<Error><Code>" + code + "</Code><Message>No.</Message></Error>").getBytes(UTF_8);
            if (region != null) {
                exchange.getResponseHeaders().add("x-amz-bucket-region", region);
            }
            boolean head = exchange.getRequestMethod().equals("HEAD");
            exchange.sendResponseHeaders(status, head ? -1 : body.length);
            if (!head) {
                exchange.getResponseBody().write(body);
            }
            exchange.close();
        });
        assertThatThrownBy(bucket::check).isInstanceOf(Problem.class).hasMessageContaining(remedy);
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1:9000", "localhost", "s3://localhost", "http://", "http://local host"})
    void anEndpointThatIsNoWebAddressIsRefused(String endpoint) {
        assertThatThrownBy(() -> settings(endpoint))
                .isInstanceOf(Problem.class)
                .hasMessageContainingAll("VERGENCE_S3_ENDPOINT", "https://");
    }

    private MediaBucket bucket(HttpHandler answers) throws IOException {
        store.createContext("/", answers);
        return new MediaBucket(
                settings("http://127.0.0.1:" + store.getAddress().getPort()), new MediaFolder(folder.resolve("cache")));
    }

    private static BucketSettings settings(String endpoint) {
        return BucketSettings.from(Map.of(
                        "VERGENCE_S3_BUCKET", "media",
                        "VERGENCE_S3_ENDPOINT", endpoint,
                        "VERGENCE_S3_ACCESS_KEY", "key",
                        "VERGENCE_S3_SECRET_KEY", "secret"))
                .orElseThrow();
    }

    /** Promises the rest of the clip, and hangs up after at most so many bytes. */
    private void send(HttpExchange exchange, boolean ranges, int most) throws IOException {
        String range = exchange.getRequestHeaders().getFirst("Range");
        int from = ranges && range != null ? Integer.parseInt(range.replaceAll("\\D", "")) : 0;
        offsetsSent.add(from);
        if (from > 0) {
            exchange.getResponseHeaders()
                    .add("Content-Range", "bytes " + from + "-" + (clip.length - 1) + "/" + clip.length);
        }
        exchange.sendResponseHeaders(from > 0 ? 206 : 200, clip.length - from);
        exchange.getResponseBody().write(clip, from, Math.min(most, clip.length - from));
        exchange.getResponseBody().flush();
        // Short of the length, this throws, and the server drops the connection.
        exchange.getResponseBody().close();
    }
}
