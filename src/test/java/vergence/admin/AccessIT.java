package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import vergence.panel.ScriptedParticipant;
import vergence.testing.Researcher;
import vergence.testing.Routes;
import vergence.testing.Routes.Route;
import vergence.testing.Server;

class AccessIT {
    private final Server server = Server.shared();
    private final Researcher owner = server.researcher();

    /** The routes that a member who is not the owner may not use. */
    private static final Set<Route> OWNERS = Set.of(
            new Route("DELETE", "/api/studies/{slug}"),
            new Route("PUT", "/api/studies/{slug}/members/{name}"),
            new Route("DELETE", "/api/studies/{slug}/members/{name}"));

    private static final List<Route> GUARDED = Routes.all().stream()
            .filter(route -> !route.template().matches("/|/login|/logout|/s/.*"))
            .toList();

    private static final List<Route> OF_A_STUDY = GUARDED.stream()
            .filter(route -> route.template().contains("{slug}"))
            .toList();

    @Test
    void everyRouteIsClosedToAStrangerAParticipantAndAnotherResearcher() {
        String slug = owner.openStudy(Researcher.SMALL_STUDY);
        String key = new ScriptedParticipant(server, slug).begin().path().replaceFirst(".*/", "");
        Researcher other = owner.colleague();
        assertThat(GUARDED)
                .contains(new Route("GET", "/admin/studies/{slug}"), new Route("PUT", "/api/studies/{slug}/files"));
        assertThat(GUARDED)
                .filteredOn(route -> route.template().contains("studies/"))
                .allMatch(route -> route.template().contains("studies/{slug}"));

        for (String target : List.of(slug, owner.copy(slug, "pilots"), owner.copy(slug, "clone"))) {
            for (Route route : target.equals(slug) ? GUARDED : OF_A_STUDY) {
                assertTurnedAway(route, server.stranger().request(route.method(), route.path(target)));
                RequestSpecification participant =
                        server.stranger().cookie("vergence-researcher", key).header("Authorization", "Bearer " + key);
                assertTurnedAway(route, participant.request(route.method(), route.path(target)));
            }
            assertHidden(target, other);
        }
        for (Route route : GUARDED) {
            if (!OF_A_STUDY.contains(route)) {
                Response answer = send(other, route, slug);
                assertThat(answer.statusCode()).as("%s", route).isLessThan(500);
                assertThat(answer.asString()).as("%s", route).doesNotContain(slug);
            }
        }
        assertThat(owner.study(slug).getString("state")).isEqualTo("open");
        other.request().get("/api/accounts").then().statusCode(403);
    }

    @Test
    void aMemberMayDoAllButShareAndDeleteAndEachChangeIsInTheStudysActivity() {
        String slug = owner.openStudy(Researcher.SMALL_STUDY);
        Researcher member = owner.colleague();
        owner.share(slug, member);
        List<String> changes = new ArrayList<>();
        for (String target : List.of(owner.copy(slug, "pilots"), slug)) {
            for (Route route : OF_A_STUDY) {
                Response answer = send(member, route, target);
                if (route.template().startsWith("/api/deleted-studies")) {
                    assertThat(answer.statusCode()).as("%s", route).isEqualTo(404);
                } else if (OWNERS.contains(route)) {
                    assertThat(answer.statusCode()).as("%s", route).isEqualTo(403);
                } else {
                    assertThat(answer.statusCode()).as("%s", route).isNotIn(401, 403, 500);
                    assertThat(answer.asString()).as("%s", route).doesNotContain("There is no study");
                }
                if (answer.statusCode() < 300 && !route.method().equals("GET")) {
                    changes.add(route.method() + " " + route.path(target));
                }
            }
        }
        JsonPath activity =
                owner.request().get("/api/studies/{slug}/activity", slug).jsonPath();
        assertThat(changes).hasSizeGreaterThan(8);
        assertThat(activity.<String>getList("request")).containsAll(changes);
        assertThat(activity.<String>getList("summary")).noneMatch(String::isBlank);
    }

    @Test
    void aCloneIsItsMakersAloneAndARemovedMemberKeepsOnlyThat() {
        String slug = owner.openStudy(Researcher.SMALL_STUDY);
        String pilot = owner.copy(slug, "pilots");
        Researcher member = owner.colleague();
        owner.share(slug, member);
        String access = "/admin/studies/" + slug + "/access";
        owner.request().get(access).then().body(not(containsString("They have cloned it")));
        String clone = member.copy(pilot, "clone");
        assertHidden(clone, owner);
        owner.request().get(access).then().body(containsString("They have cloned it"));

        owner.request()
                .delete("/api/studies/{slug}/members/{name}", slug, member.name())
                .then()
                .statusCode(204);
        assertHidden(slug, member);
        assertHidden(pilot, member);
        assertThat(member.request().get("/api/studies/{slug}/activity", clone).asString())
                .contains("Made as a copy")
                .doesNotContain(pilot);
    }

    @Test
    void aDeletedStudyAnswersNobodyButItsOwnerWhoCanOnlyRestoreOrPurgeIt() {
        String slug = owner.create("{title: Gone, training: []}");
        Researcher member = owner.colleague();
        owner.share(slug, member);
        owner.request().delete("/api/studies/{slug}", slug).then().statusCode(204);
        assertHidden(slug, member);
        for (Route route : OF_A_STUDY) {
            if (!route.template().startsWith("/api/deleted-studies")) {
                assertThat(send(owner, route, slug).statusCode())
                        .as("%s", route)
                        .isEqualTo(404);
            }
        }
        member.request().get("/api/deleted-studies").then().body(not(containsString(slug)));
        owner.request().get("/api/deleted-studies").then().body(containsString(slug));
    }

    /** Nothing that someone signed in is sent may be cached, refusals included. */
    private static Response send(Researcher who, Route route, String slug) {
        Response answer = who.request().contentType("application/json").request(route.method(), route.path(slug));
        assertThat(answer.header("Cache-Control")).as("%s", route).isEqualTo("no-store");
        return answer;
    }

    private static void assertHidden(String slug, Researcher outsider) {
        for (Route route : OF_A_STUDY) {
            Response answer = send(outsider, route, slug);
            // The same words as for a study that does not exist, and not those for a route that does not.
            assertThat(answer.statusCode() + answer.asString())
                    .as("%s", route)
                    .startsWith("404")
                    .contains("There is no study");
        }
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
