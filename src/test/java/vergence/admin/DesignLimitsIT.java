package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import vergence.panel.ScriptedParticipant;
import vergence.study.StudyFileLimitsTest;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** The shared server has a heap of 512 MB. */
class DesignLimitsIT {
    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();

    @Test
    void theLargestDesignIsTakenAndALargerOneRefusedWhileSomeoneRates() {
        ScriptedParticipant participant =
                new ScriptedParticipant(server, researcher.openStudy(Researcher.SMALL_STUDY)).begin();
        CompletableFuture<String> rating =
                CompletableFuture.supplyAsync(() -> participant.rateUntil(13).getString("step"));

        researcher
                .sending("title: x\na: &a {<<: *a, b: 1}")
                .post("/api/studies")
                .then()
                .statusCode(400);
        researcher
                .sending(StudyFileLimitsTest.grid(1000, 1000))
                .post("/api/studies")
                .then()
                .statusCode(400)
                .body("error", containsString("the limit is 20,000"), "field", equalTo("sources"));
        String largest = researcher.create(StudyFileLimitsTest.grid(1000, 20));
        researcher.request().get("/admin/studies/" + largest).then().statusCode(200);
        researcher.request().delete("/api/studies/" + largest).then().statusCode(204);

        assertThat(rating.join()).isEqualTo("done");
    }
}
