package vergence.panel;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import vergence.testing.Server;

/** Takes part in a study through the routes, with no browser. */
public final class ScriptedParticipant {
    private final Server server;
    private final String path;
    private volatile long changedAt;

    public ScriptedParticipant(Server server, String slug) {
        this.server = server;
        this.path = "/s/" + slug + "/sessions/" + UUID.randomUUID();
    }

    /** Joins, leaves any questions unanswered, and chooses a display. */
    public ScriptedParticipant begin() {
        if (join().then().statusCode(200).extract().path("step").equals("questions")) {
            answerQuestions(Map.of()).then().statusCode(200);
        }
        chooseDisplay("anaglyph").then().statusCode(200);
        return this;
    }

    public Response join() {
        return join(Map.of());
    }

    /** As from a link with these query parameters. */
    public Response join(Map<String, String> query) {
        return put("", Map.of("consent", true, "query", query));
    }

    public Response answerQuestions(Map<String, String> answers) {
        return put("/answers", Map.of("answers", answers));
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
        List<String> scales = watch().getList("scales.name");
        return put(
                "/trials/" + position,
                Map.of("scores", scales.stream().collect(Collectors.toMap(scale -> scale, scale -> score))));
    }

    public Response rate(int position, Map<String, ? extends Number> scores) {
        watch();
        return put("/trials/" + position, Map.of("scores", scores));
    }

    /** Waits until the current clip could have played, since the server refuses a rating before then. */
    public JsonPath watch() {
        JsonPath state = state();
        if (state.get("trial") != null) {
            long until = changedAt + (long) (state.getDouble("trial.seconds") * 1e9);
            while (System.nanoTime() < until) {
                LockSupport.parkNanos(until - System.nanoTime());
            }
        }
        return state;
    }

    /** Rates from the current trial up to the one before {@code end}, each with its position as its score. */
    public JsonPath rateUntil(int end) {
        for (int position = state().getInt("trial.position"); position < end; position++) {
            rate(position, position).then().statusCode(200);
        }
        return state();
    }

    public String path() {
        return path;
    }

    public Response get(String route) {
        return server.stranger().get(path + route);
    }

    public Response put(String route, Object body) {
        Response response =
                server.stranger().contentType("application/json").body(body).put(path + route);
        changedAt = System.nanoTime();
        return response;
    }
}
