package vergence.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.restassured.response.Response;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import vergence.testing.Researcher;
import vergence.testing.Server;

class UploadIT {
    private static final int SIZE = 3_000_000;
    private static final int SENT_FIRST = 1_000_000;

    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();

    /** The right file never comes, so nothing is encoded. */
    private final String slug =
            researcher.create("{title: Uploads, training: [], sources: [{name: s, left: l, right: r}]}");

    private final byte[] content = new byte[SIZE];

    UploadIT() {
        new Random(5).nextBytes(content);
    }

    @Test
    void aBrokenUploadContinuesWhileItsOldConnectionStillHangs() throws Exception {
        try (Socket hanging = beginUpload("Content-Length: " + SIZE + "\r\n\r\n")) {
            await().atMost(Duration.ofMinutes(1)).until(() -> received(SIZE) == SENT_FIRST);
            assertThat(researcher.study(slug).getList("sources[0].missing_files"))
                    .contains("l");

            send(SENT_FIRST, 2_000_000).then().statusCode(200);
            hanging.getOutputStream().write(new byte[1000]);
            send(2_000_000, SIZE).then().statusCode(200);
        }

        assertThat(researcher.study(slug).getList("sources[0].missing_files")).containsExactly("r");
        String hash =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
        assertThat(server.dataDir().resolve(Path.of("media", hash.substring(0, 2), hash)))
                .hasBinaryContent(content);
    }

    @Test
    void aBodyOfUnstatedLengthThatBreaksOffIsNotTakenForWhole() throws IOException {
        try (Socket socket = beginUpload("Transfer-Encoding: chunked\r\n\r\n" + Integer.toHexString(SIZE) + "\r\n")) {
            await().atMost(Duration.ofMinutes(1)).until(() -> socket.isConnected() && received(-1) == SENT_FIRST);
        }

        await().during(Duration.ofSeconds(1))
                .until(() -> researcher
                        .study(slug)
                        .getList("sources[0].missing_files")
                        .contains("l"));
    }

    @Test
    void aGapAndAnOversizedFileAreRefusedAtOnce() {
        send(10, 20).then().statusCode(409).body("error", containsString("Only 0 bytes have arrived"));
        piece(new byte[1], "bytes 0-0/99000000000").then().statusCode(413).body("error", containsString("64 GiB"));
        piece(new byte[9], "bytes 0-3/4").then().statusCode(400).body("error", containsString("More bytes"));
        piece(new byte[1], "all of it").then().statusCode(400).body("error", containsString("Content-Range"));
    }

    @Test
    void piecesOfAnotherFileAreKeptApart() {
        send(0, 100);

        researcher
                .request()
                .get("/api/studies/{slug}/files?path=l&tag=other&size={size}", slug, SIZE)
                .then()
                .body("received", equalTo(0));
        assertThat(received(SIZE)).isEqualTo(100);
    }

    private Socket beginUpload(String lastHeader) throws IOException {
        Socket socket = new Socket(
                InetAddress.getLoopbackAddress(), URI.create(server.url("/")).getPort());
        String account = Base64.getEncoder().encodeToString(("admin:" + Server.PASSWORD).getBytes(UTF_8));
        String head = "PUT /api/studies/" + slug + "/files?path=l HTTP/1.1\r\nHost: localhost\r\nAuthorization: Basic "
                + account + "\r\n";
        socket.getOutputStream().write((head + lastHeader).getBytes(UTF_8));
        socket.getOutputStream().write(content, 0, SENT_FIRST);
        return socket;
    }

    private int received(int size) {
        return researcher
                .request()
                .get("/api/studies/{slug}/files?path=l&size={size}", slug, size)
                .path("received");
    }

    private Response send(int from, int to) {
        return piece(Arrays.copyOfRange(content, from, to), "bytes " + from + "-" + (to - 1) + "/" + SIZE);
    }

    private Response piece(byte[] bytes, String range) {
        return researcher
                .request()
                .contentType("application/octet-stream")
                .header("Content-Range", range)
                .body(bytes)
                .put("/api/studies/{slug}/files?path=l", slug);
    }
}
