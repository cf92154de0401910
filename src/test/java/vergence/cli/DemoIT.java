package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.specification.RequestSpecification;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import vergence.testing.Server;

class DemoIT {
    @Test
    void theFirstStartPrintsAllThatANewcomerNeeds() {
        try (Server server = Server.start(Map.of("VERGENCE_ADMIN_PASSWORD", ""), "--demo")) {
            assertThat(server.output()).contains(server.url("/admin"), server.url("/s/demo"));
            String password = server.output().replaceFirst("(?s).*Password: +(\\S+).*", "$1");
            Supplier<RequestSpecification> admin =
                    () -> server.stranger().auth().preemptive().basic("admin", password);

            assertThat(server.stranger().get("/s/demo").statusCode()).isEqualTo(200);
            assertThat(admin.get().get("/api/studies/demo").jsonPath().getString("state"))
                    .isEqualTo("open");
            assertThat(admin.get().get("/api/studies/simulated").jsonPath().getList("groups.finished"))
                    .containsExactly(15, 15);
            String cookie = server.stranger()
                    .formParams("username", "admin", "password", password)
                    .post("/login")
                    .cookie("vergence-researcher");
            for (String page : List.of("", "/stimuli", "/participants", "/results")) {
                assertThat(server.stranger()
                                .cookie("vergence-researcher", cookie)
                                .get("/admin/studies/simulated" + page)
                                .asString())
                        .as(page)
                        .contains("These ratings come from a model");
            }
            String ratings =
                    admin.get().get("/api/studies/simulated/ratings.csv").asString();
            assertThat(ratings.lines().skip(1)).hasSize(33 * 15 * 4).allMatch(row -> row.startsWith("simulated-"));

            server.stop();
            assertThat(server.dataDir().resolve("postgres/postmaster.pid")).doesNotExist();
            server.launch();

            assertThat(server.output()).containsOnlyOnce(password);
            assertThat(admin.get().get("/api/studies/simulated/ratings.csv").asString())
                    .isEqualTo(ratings);
        }
    }
}
