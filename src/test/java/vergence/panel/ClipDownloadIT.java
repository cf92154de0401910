package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.response.Response;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import vergence.testing.Researcher;
import vergence.testing.Server;

class ClipDownloadIT {
    private static final Server SERVER = Server.shared();
    private static String replayable;

    @BeforeAll
    static void open() {
        replayable = SERVER.researcher().openStudy(Researcher.SMALL_STUDY);
    }

    private static Response fetch(ScriptedParticipant participant, int position, Map<String, String> headers) {
        return SERVER.stranger().headers(headers).get(participant.path() + "/trials/" + position + "/clip/left");
    }

    @Test
    void sendsTheRangeThatIsAskedFor() {
        ScriptedParticipant participant = new ScriptedParticipant(SERVER, replayable).begin();
        byte[] whole = fetch(participant, 0, Map.of()).asByteArray();
        int size = whole.length;
        record Part(String range, int first, int last) {}

        for (Part part : new Part[] {
            new Part("0-0", 0, 0), new Part("10-99", 10, 99), new Part("100-", 100, size - 1),
            new Part("-50", size - 50, size - 1), new Part("5-99999999999", 5, size - 1),
                    new Part("-99999999999", 0, size - 1)
        }) {
            Response answer = fetch(participant, 0, Map.of("Range", "bytes=" + part.range()));
            answer.then()
                    .statusCode(206)
                    .header("Content-Range", "bytes " + part.first() + "-" + part.last() + "/" + size);
            assertThat(answer.asByteArray()).isEqualTo(Arrays.copyOfRange(whole, part.first(), part.last() + 1));
        }
        fetch(participant, 0, Map.of("Range", "bytes=" + size + "-"))
                .then()
                .statusCode(416)
                .header("Content-Range", "bytes */" + size);
        assertThat(fetch(participant, 0, Map.of("Range", "bytes=0-1,5-6")).asByteArray())
                .isEqualTo(whole);
        assertThat(fetch(participant, 0, Map.of("Range", "bytes=0-1", "If-Range", "\"other\""))
                        .asByteArray())
                .isEqualTo(whole);
    }

    @Test
    void aKeptViewIsConfirmedOnlyAtItsOwnAddress() {
        ScriptedParticipant participant = new ScriptedParticipant(SERVER, replayable).begin();
        Response first = fetch(participant, 0, Map.of());
        first.then().header("Cache-Control", "private, no-cache").header("Accept-Ranges", "bytes");
        Map<String, String> kept = Map.of("If-None-Match", first.header("ETag"));

        fetch(participant, 0, kept).then().statusCode(304);
        fetch(participant, 0, Map.of("Range", "bytes=0-1", "If-Range", first.header("ETag")))
                .then()
                .statusCode(206);
        // Everyone's first training clip is the same file.
        Response another = fetch(new ScriptedParticipant(SERVER, replayable).begin(), 0, kept);
        another.then().statusCode(200);
        assertThat(another.asByteArray()).isEqualTo(first.asByteArray());
        fetch(participant, 2, Map.of("If-None-Match", "*")).then().statusCode(409);
    }

    @Test
    void aClipThatPlaysOnceIsNeitherKeptNorConfirmed() {
        String slug = SERVER.researcher().openStudy(Researcher.SMALL_STUDY + "replay: false\n");
        ScriptedParticipant participant = new ScriptedParticipant(SERVER, slug).begin();
        Response first = fetch(participant, 0, Map.of());
        first.then().statusCode(200).header("Cache-Control", "no-store");

        participant.rateUntil(1);

        fetch(participant, 0, Map.of("If-None-Match", first.header("ETag")))
                .then()
                .statusCode(409);
        fetch(participant, 0, Map.of("Range", "bytes=1-")).then().statusCode(409);
    }
}
