package vergence.admin;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.specification.RequestSpecification;
import java.util.Map;
import org.junit.jupiter.api.Test;
import vergence.testing.Routes;
import vergence.testing.Server;

class TokenIT {
    private final Server server = Server.shared();

    @Test
    void aTokenWorksUntilItIsRevoked() {
        try (ResearcherPages researcher = new ResearcherPages(server)) {
            researcher.page.locator("header").getByText("Account").click();
            researcher.page.waitForURL("**/account");
            researcher.page.getByLabel("What it is for").fill("Nightly export");
            researcher.press("Create token");
            assertThat(researcher.page.locator("#tokens")).containsText("Nightly export");
            String token = researcher.page.locator("#new-token .secret code").innerText();

            bearing(token).get("/api/studies").then().statusCode(200);
            bearing(token + "x").get("/api/studies").then().statusCode(401);
            bearing(token)
                    .contentType("application/json")
                    .body("{\"name\": \"heir\"}")
                    .post("/api/tokens")
                    .then()
                    .statusCode(403);
            assertThat(bearing(token).get("/api/tokens").asString())
                    .contains("Nightly export")
                    .doesNotContain(token);

            researcher
                    .page
                    .locator("#tokens tr:has-text('Nightly export')")
                    .getByText("Revoke")
                    .click();
            assertThat(researcher.page.locator("#tokens")).not().containsText("Nightly export");
            bearing(token).get("/api/studies").then().statusCode(401);
        }
    }

    @Test
    void theOpenApiDocumentDescribesEveryApiRouteAndNoPage() {
        server.stranger().get("/api/openapi").then().statusCode(401);
        Map<String, Object> paths =
                server.researcher().request().get("/api/openapi?format=json").path("paths");

        assertThat(paths.keySet())
                .containsExactlyInAnyOrderElementsOf(Routes.all().stream()
                        .map(route -> route.template().replaceAll(":[^}]*", ""))
                        .filter(template -> template.startsWith("/api/"))
                        .distinct()
                        .toList());
    }

    private RequestSpecification bearing(String token) {
        return server.stranger().header("Authorization", "Bearer " + token);
    }
}
