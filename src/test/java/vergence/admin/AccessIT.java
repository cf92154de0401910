package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import org.junit.jupiter.api.Test;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Researcher;
import vergence.testing.Routes;
import vergence.testing.Routes.Route;
import vergence.testing.Server;

class AccessIT {
    private final Server server = Server.shared();
    private final Researcher owner = server.researcher();

    @Test
    void everyRouteIsClosedToAStrangerAParticipantAndAnotherResearcher() {
        String slug = owner.openStudy(Researcher.SMALL_STUDY);
        String key = new ScriptedParticipant(server, slug).begin().path().replaceFirst(".*/", "");
        Researcher other = owner.colleague();
        List<Route> guarded = Routes.all().stream()
                .filter(route -> !route.template().matches("/|/login|/logout|/s/.*"))
                .toList();
        assertThat(guarded)
                .contains(new Route("GET", "/admin/studies/{slug}"), new Route("PUT", "/api/studies/{slug}/files"));
        assertThat(guarded)
                .filteredOn(route -> route.template().contains("/studies/"))
                .allMatch(route -> route.template().contains("/studies/{slug}"));

        for (Route route : guarded) {
            assertTurnedAway(route, server.stranger().request(route.method(), route.path(slug)));
            RequestSpecification participant =
                    server.stranger().cookie("vergence-researcher", key).header("Authorization", "Bearer " + key);
            assertTurnedAway(route, participant.request(route.method(), route.path(slug)));

            Response answer = other.request().contentType("application/json").request(route.method(), route.path(slug));
            if (route.template().contains("{slug}")) {
                // The same words as for a study that does not exist, and not those for a route that does not.
                assertThat(answer.statusCode() + answer.asString())
                        .as("%s", route)
                        .startsWith("404")
                        .contains("There is no study");
            } else {
                assertThat(answer.statusCode()).as("%s", route).isLessThan(500);
                assertThat(answer.asString()).as("%s", route).doesNotContain(slug);
            }
        }
        assertThat(owner.study(slug).getString("state")).isEqualTo("open");
        other.request().get("/api/accounts").then().statusCode(403);
    }

    @Test
    void aPathSpelledAnotherWayOpensNothing() {
        String slug = owner.create("{title: Private, training: []}");
        Researcher other = owner.colleague();
        for (String path : List.of(
                "/s/../api/studies/",
                "/static/%2e%2e/api/studies/",
                "//api/studies/",
                "/api;x/studies/",
                "/s/..;/api/studies/",
                "/%61pi/studies/")) {
            assertThat(server.stranger()
                            .urlEncodingEnabled(false)
                            .get(path + slug)
                            .statusCode())
                    .as(path)
                    .isIn(400, 401, 404);
            assertThat(other.request()
                            .urlEncodingEnabled(false)
                            .get(path + slug)
                            .statusCode())
                    .as(path)
                    .isIn(400, 404);
        }
    }

    @Test
    void metricsNeedAnAccountAndHoldNoParticipantsKey() {
        String key = new ScriptedParticipant(server, owner.openStudy(Researcher.SMALL_STUDY))
                .begin()
                .path()
                .replaceFirst(".*/", "");

        server.stranger().get("/q/metrics").then().statusCode(401);
        assertThat(owner.request().get("/q/metrics").asString())
                .contains("http_server_requests_seconds_count", "vergence_jobs_waiting")
                .doesNotContain(key);
        assertThat(server.output()).doesNotContain("URI tags");
    }

    @Test
    void anotherSiteCannotActWithTheResearchersCookie() {
        owner.sending("title: Forged")
                .header("Sec-Fetch-Site", "cross-site")
                .post("/api/studies")
                .then()
                .statusCode(403);
        owner.sending("title: Forged")
                .header("Origin", "https://elsewhere.example")
                .post("/api/studies")
                .then()
                .statusCode(403);

        assertThat(owner.request().get("/api/studies").jsonPath().getList("title"))
                .doesNotContain("Forged");
    }

    @Test
    void pagesAllowNoInlineScriptAndNoOtherHost() {
        assertThat(List.of(
                        server.stranger().get("/login"),
                        owner.request().get("/admin"),
                        server.stranger().get("/s/nothing")))
                .extracting(page -> page.header("Content-Security-Policy"))
                .allSatisfy(policy -> assertThat(policy)
                        .contains("default-src 'self'", "frame-ancestors 'none'")
                        .doesNotContain("unsafe"));
    }

    @Test
    void oversizedAndDeeplyNestedBodiesAreRefused() {
        owner.request()
                .header("Expect", "100-continue")
                .body(new byte[1024 * 1024 + 1])
                .post("/api/studies")
                .then()
                .statusCode(413);
        owner.sending("title: " + "[".repeat(50_000))
                .post("/api/studies")
                .then()
                .statusCode(400)
                .body("error", containsString("Nesting"));
        owner.request()
                .contentType("application/json")
                .body("{\"name\": " + "[".repeat(50_000))
                .post("/api/tokens")
                .then()
                .statusCode(400);
    }

    private static void assertTurnedAway(Route route, Response response) {
        assertThat(response.asString()).as("%s", route).isEmpty();
        if (route.template().startsWith("/api")) {
            assertThat(response.statusCode()).as("%s", route).isEqualTo(401);
        } else {
            assertThat(response.header("Location")).as("%s", route).startsWith("/login");
        }
    }
}
