package vergence.panel;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import vergence.testing.Server;

/** Takes part in a study through the routes, with no browser. */
public final class ScriptedParticipant {
    private final Server server;
    private final String path;

    public ScriptedParticipant(Server server, String slug) {
        this.server = server;
        this.path = "/s/" + slug + "/sessions/" + UUID.randomUUID();
    }

    /** Joins, and chooses a display. */
    public ScriptedParticipant begin() {
        join().then().statusCode(200);
        chooseDisplay("anaglyph").then().statusCode(200);
        return this;
    }

    public Response join() {
        return put("", Map.of("consent", true));
    }

    public Response chooseDisplay(String display) {
        return put("/display", Map.of("display", display));
    }

    public JsonPath state() {
        return get("").then().statusCode(200).extract().jsonPath();
    }

    public List<String> scales() {
        return state().getList("scales.name");
    }

    /** Gives the same score on every scale of the group. */
    public Response rate(int position, int score) {
        return put(
                "/trials/" + position,
                Map.of("scores", scales().stream().collect(Collectors.toMap(scale -> scale, scale -> score))));
    }

    /** Rates from the current trial up to the one before {@code end}, each with its position as its score. */
    public JsonPath rateUntil(int end) {
        for (int position = state().getInt("trial.position"); position < end; position++) {
            rate(position, position).then().statusCode(200);
        }
        return state();
    }

    String path() {
        return path;
    }

    Response get(String route) {
        return server.stranger().get(path + route);
    }

    Response put(String route, Object body) {
        return server.stranger().contentType("application/json").body(body).put(path + route);
    }
}
