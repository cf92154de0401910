package vergence.testing;

import static org.awaitility.Awaitility.await;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import io.restassured.specification.RequestSpecification;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.Yaml;
import vergence.platform.Secrets;

/** A signed-in researcher who works through the API. */
public final class Researcher {
    /** One tiny rendered source: 11 trials and two training clips, each of five frames. Add keys after it. */
    public static final String SMALL_STUDY = """
            title: Small study
            size: {width: 192, height: 128}
            checks: off
            attention: off
            sources:
              - {name: harbour, scene: harbour, duration: 0.2}
              - {name: practice, scene: meadow, duration: 0.2, training: true}
            """;

    private static final String COOKIE = "vergence-researcher";

    private final Server server;
    private final String name;
    private final String password;
    private final String cookie;

    Researcher(Server server, String name, String password) {
        this.name = name;
        this.password = password;
        this.server = server;
        this.cookie = server.stranger()
                .formParams("username", name, "password", password)
                .post("/login")
                .cookie(COOKIE);
    }

    public String name() {
        return name;
    }

    public String password() {
        return password;
    }

    /** Creates another account, and signs it in. */
    public Researcher colleague() {
        Response account = succeeded(request()
                .contentType("application/json")
                .body(Map.of("name", Secrets.token(8)))
                .post("/api/accounts"));
        return server.researcher(account.path("name"), account.path("password"));
    }

    public RequestSpecification request() {
        return server.stranger().cookie(COOKIE, cookie);
    }

    /** A request whose body is the given study file, or part of one. */
    public RequestSpecification sending(String yaml) {
        return request().contentType("application/yaml").body(yaml.getBytes(StandardCharsets.UTF_8));
    }

    /** Returns the draft's slug. */
    public String create(String studyFile) {
        return succeeded(sending(studyFile).post("/api/studies")).path("slug");
    }

    /** Replaces some top-level keys of a draft's design. */
    public void override(String slug, String yaml) {
        Map<String, Object> design = study(slug).getMap("design");
        design.putAll(new Yaml().load(yaml));
        succeeded(request().contentType("application/json").body(design).put("/api/studies/{slug}/design", slug));
    }

    public Response upload(String slug, String path, Path content) {
        return request()
                .contentType("application/octet-stream")
                .queryParam("path", path)
                .body(content.toFile())
                .put("/api/studies/{slug}/files", slug);
    }

    public JsonPath study(String slug) {
        return succeeded(request().get("/api/studies/{slug}", slug)).jsonPath();
    }

    /** Waits until no source is queued or encoding, and returns the study. */
    public JsonPath awaitEncoding(String slug) {
        return await().atMost(Duration.ofMinutes(5))
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(300))
                .until(() -> study(slug), study -> {
                    List<String> states = study.getList("sources.state");
                    return !states.contains("queued") && !states.contains("encoding");
                });
    }

    /** Creates, encodes and opens a study whose sources are all rendered, and returns its slug. */
    public String openStudy(String studyFile) {
        String slug = create(studyFile);
        awaitEncoding(slug);
        succeeded(request().post("/api/studies/{slug}/open", slug));
        return slug;
    }

    /** Posts to {@code pilots} or {@code clone}, and returns the copy's slug. */
    public String copy(String slug, String route) {
        return succeeded(request().post("/api/studies/{slug}/{route}", slug, route))
                .path("slug");
    }

    public void share(String slug, Researcher with) {
        succeeded(request().put("/api/studies/{slug}/members/{name}", slug, with.name()));
    }

    public void close(String slug) {
        succeeded(request().post("/api/studies/{slug}/close", slug));
    }

    private static Response succeeded(Response response) {
        if (response.statusCode() >= 300) {
            throw new AssertionError("The server answered " + response.statusCode() + ": " + response.asString());
        }
        return response;
    }
}
