package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;

import io.restassured.response.Response;
import java.util.List;
import org.junit.jupiter.api.Test;
import vergence.testing.Researcher;
import vergence.testing.Routes;
import vergence.testing.Routes.Route;
import vergence.testing.Server;

class AccessIT {
    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();

    @Test
    void noRouteButAParticipantsAnswersAStranger() {
        String slug = researcher.openStudy(Researcher.SMALL_STUDY);
        List<Route> guarded = Routes.all().stream()
                .filter(route -> !route.template().matches("/|/login|/s/.*"))
                .toList();
        assertThat(guarded)
                .contains(new Route("GET", "/admin/studies/{slug}"), new Route("PUT", "/api/studies/{slug}/files"));

        for (Route route : guarded) {
            Response plain = server.stranger().request(route.method(), route.path(slug));
            Response forged =
                    server.stranger().cookie("vergence-researcher", "admin").request(route.method(), route.path(slug));
            for (Response response : List.of(plain, forged)) {
                assertThat(response.asString()).as("%s", route).isEmpty();
                if (route.template().startsWith("/api")) {
                    assertThat(response.statusCode()).as("%s", route).isEqualTo(401);
                } else {
                    assertThat(response.header("Location")).as("%s", route).endsWith("/login");
                }
            }
        }
        assertThat(researcher.study(slug).getString("state")).isEqualTo("open");
    }

    @Test
    void aPublicPrefixOpensNothingBeyondItself() {
        for (String path : List.of(
                "/s/../api/studies",
                "/static/%2e%2e/api/studies",
                "//api/studies",
                "/api;x/studies",
                "/s/..;/api/studies")) {
            assertThat(server.stranger().urlEncodingEnabled(false).get(path).statusCode())
                    .as(path)
                    .isIn(302, 400, 401, 404);
        }
    }

    @Test
    void theRightPasswordSignsInAndAWrongOneDoesNot() {
        server.stranger()
                .auth()
                .preemptive()
                .basic("admin", Server.PASSWORD)
                .get("/api/studies")
                .then()
                .statusCode(200);
        server.stranger()
                .auth()
                .preemptive()
                .basic("admin", "wrong")
                .get("/api/studies")
                .then()
                .statusCode(401);
        server.stranger()
                .formParams("username", "admin", "password", "wrong")
                .post("/login")
                .then()
                .header("Location", endsWith("/login?failed=true"));
        server.stranger().get("/login?failed=true").then().body(containsString("do not match"));
    }

    @Test
    void signingOutClearsTheCookie() {
        Response response = researcher.request().post("/logout");

        assertThat(response.header("Location")).isEqualTo("/login");
        assertThat(response.detailedCookie("vergence-researcher").getMaxAge()).isZero();
    }

    @Test
    void anotherSiteCannotActWithTheResearchersCookie() {
        researcher
                .sending("title: Forged")
                .header("Sec-Fetch-Site", "cross-site")
                .post("/api/studies")
                .then()
                .statusCode(403);
        researcher
                .sending("title: Forged")
                .header("Origin", "https://elsewhere.example")
                .post("/api/studies")
                .then()
                .statusCode(403);

        assertThat(researcher.request().get("/api/studies").jsonPath().getList("title"))
                .doesNotContain("Forged");
    }
}
