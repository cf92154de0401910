package vergence.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.util.Map;
import org.junit.jupiter.api.Test;
import vergence.testing.Browsers;
import vergence.testing.Commands;
import vergence.testing.Researcher;
import vergence.testing.Server;

class AccountsIT {
    private final Server server = Server.shared();
    private final Researcher admin = server.researcher();

    @Test
    void anOwnerSharesAStudyAndSeesWhatTheOtherDid() {
        String slug = admin.create("{title: Shared, training: []}");
        try (ResearcherPages pages = new ResearcherPages(server)) {
            pages.page.navigate(server.url("/admin/account"));
            pages.page.getByLabel("User name").fill("Guest@Lab");
            pages.press("Create account");
            assertThat(pages.page.locator("#accounts")).containsText("guest@lab");
            Researcher guest = server.researcher(
                    "guest@lab", pages.page.locator("#new-account .secret code").innerText());
            Browsers.screenshot(pages.page, "account");

            pages.page.navigate(server.url("/admin/studies/" + slug + "/access"));
            pages.page.getByLabel("User name").fill("guest@lab");
            pages.press("Share");
            assertThat(pages.page.locator("#members")).containsText("guest@lab");
            guest.request().get("/admin/studies/{slug}/study.yaml", slug).then().statusCode(200);
            guest.sending("{title: Renamed, training: []}")
                    .put("/api/studies/{slug}/design", slug)
                    .then()
                    .statusCode(200);
            guest.request().delete("/api/studies/{slug}", slug).then().statusCode(403);
            guest.request()
                    .put("/api/studies/{slug}/members/admin", slug)
                    .then()
                    .statusCode(403);

            pages.press("Remove");
            assertThat(pages.page.locator("#members")).not().containsText("guest@lab");
            Browsers.screenshot(pages.page, "access");
            guest.request().get("/api/studies/{slug}", slug).then().statusCode(404);
        }
        JsonPath log = admin.request().get("/api/studies/{slug}/activity", slug).jsonPath();
        assertThat(log.getList("findAll { it.account == 'guest@lab' }.request"))
                .containsExactly("PUT /api/studies/" + slug + "/design", "GET /admin/studies/" + slug + "/study.yaml");
        assertThat(log.getString("[-1].request")).isEqualTo("POST /api/studies");
    }

    @Test
    void aChangedPasswordEndsEverySignIn() {
        Researcher someone = admin.colleague();
        change(someone, "wrong", "a long enough one").then().statusCode(403);
        change(someone, someone.password(), "short").then().statusCode(400);
        change(someone, someone.password(), "a long enough one").then().statusCode(204);

        someone.request().get("/api/studies").then().statusCode(401);
        basic(someone.name(), someone.password()).get("/api/studies").then().statusCode(401);
        basic(someone.name(), "a long enough one").get("/api/studies").then().statusCode(200);
    }

    @Test
    void theResetCommandLetsALockedOutAccountBackIn() {
        Researcher someone = admin.colleague();
        admin.request()
                .post("/api/accounts/{name}/disable", someone.name())
                .then()
                .statusCode(204);
        someone.request().get("/api/studies").then().statusCode(401);
        basic(someone.name(), someone.password()).get("/api/studies").then().statusCode(401);

        Commands.Result reset =
                Commands.run("reset-password", someone.name(), "--data-dir", server.dataDir(), "--format", "json");

        basic(someone.name(), new JsonPath(reset.out()).getString("password"))
                .get("/api/studies")
                .then()
                .statusCode(200);
    }

    @Test
    void signingOutMakesTheCookieWorthless() {
        assertThat(admin.request().post("/logout").header("Location")).isEqualTo("/login");

        admin.request().get("/api/studies").then().statusCode(401);
    }

    @Test
    void theCookieIsSecureBehindAnHttpsProxyAndSignInLeadsNowhereElse() {
        Response response = server.stranger()
                .header("X-Forwarded-Proto", "https")
                .formParams("username", "admin", "password", Server.PASSWORD, "next", "//elsewhere.example")
                .post("/login");

        assertThat(response.header("Set-Cookie")).contains("Secure", "HttpOnly", "SameSite=Lax");
        assertThat(response.header("Location")).isEqualTo("/admin");
    }

    @Test
    void aStudysLinkIsAtTheProxysAddressPortIncluded() {
        String slug = admin.create("title: Behind a proxy\ntraining: []");

        String link = admin.request()
                .headers("X-Forwarded-Proto", "https", "X-Forwarded-Host", "studies.example.org:8443")
                .get("/api/studies/" + slug)
                .path("link");

        assertThat(link).isEqualTo("https://studies.example.org:8443/s/" + slug);
    }

    @Test
    void guessingIsStoppedWithoutLockingOutTheRestOfTheRoom() {
        Researcher victim = admin.colleague();
        for (int i = 0; i < 10; i++) {
            signIn(victim.name(), "guess " + i).then().statusCode(403).body(containsString("do not match"));
        }

        signIn(victim.name(), victim.password()).then().statusCode(429);
        basic(victim.name(), victim.password())
                .get("/api/studies")
                .then()
                .statusCode(429)
                .body("error", containsString("ten minutes"));
        signIn("admin", Server.PASSWORD).then().statusCode(303);
    }

    private Response signIn(String name, String password) {
        return server.stranger()
                .formParams("username", name, "password", password)
                .post("/login");
    }

    private RequestSpecification basic(String name, String password) {
        return server.stranger().auth().preemptive().basic(name, password);
    }

    private static Response change(Researcher who, String current, String wanted) {
        return who.request()
                .contentType("application/json")
                .body(Map.of("current", current, "new", wanted))
                .put("/api/accounts/me/password");
    }
}
