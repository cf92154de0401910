package vergence.panel.checks;

import com.fasterxml.jackson.databind.JsonNode;
import io.restassured.path.json.JsonPath;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import vergence.panel.ScriptedParticipant;

/** Takes the checks through the routes, with no browser: {@code new ScriptedChecks(participant.begin()).passAll()}. */
public final class ScriptedChecks {
    /** A 24-inch screen of 1920x1080, on which a bank card is 309.3 pixels wide. */
    static final Map<String, Number> WINDOW =
            Map.of("windowWidth", 1920, "windowHeight", 1080, "pixelRatio", 1, "pictureHeight", 1080);

    static final Map<String, Object> DEVICE = Map.of(
            "screenWidth",
            1920,
            "screenHeight",
            1080,
            "pixelRatio",
            1,
            "refreshHz",
            60,
            "megabitsPerSecond",
            50,
            "frames",
            50,
            "dropped",
            0,
            "late",
            0,
            "inexact",
            false);

    private final ScriptedParticipant participant;

    /** The participant must have joined and chosen a display. */
    public ScriptedChecks(ScriptedParticipant participant) {
        this.participant = participant;
    }

    public ScriptedParticipant passAll() {
        passUntil("");
        return participant;
    }

    /** Gets them screened out, in a study that requires stereo vision. */
    public ScriptedParticipant failStereo() {
        for (JsonPath task = passUntil("stereo"); task.get("check") != null; task = next()) {
            answer(
                    task,
                    Map.of(
                            "choices",
                            IntStream.range(0, task.getInt("items"))
                                    .mapToObj(item -> "none")
                                    .toList()));
        }
        return participant;
    }

    JsonPath passUntil(String check) {
        JsonPath task = next();
        while (task.get("check") != null && !task.getString("check").equals(check)) {
            String outcome = answer(task, rightAnswer(task));
            if (!outcome.equals("passed")) {
                throw new AssertionError(task.getString("check") + " was " + outcome);
            }
            task = next();
        }
        return task;
    }

    JsonPath next() {
        JsonNode task = participant
                .put("/checks", WINDOW)
                .then()
                .statusCode(200)
                .extract()
                .as(JsonNode.class)
                .get("task");
        return new JsonPath(task.isNull() ? "{}" : task.toString());
    }

    /** Returns the outcome. */
    String answer(JsonPath task, Map<String, ?> answer) {
        return participant
                .put(round(task), answer)
                .then()
                .statusCode(200)
                .extract()
                .path("outcome");
    }

    static String round(JsonPath task) {
        return "/checks/" + task.getString("check") + "/rounds/" + task.getInt("round");
    }

    List<BufferedImage> pictures(JsonPath task) {
        return IntStream.range(0, task.getInt("items"))
                .mapToObj(item -> Eyes.read(participant
                        .get(round(task) + "/" + item)
                        .then()
                        .statusCode(200)
                        .extract()
                        .asByteArray()))
                .toList();
    }

    Map<String, ?> rightAnswer(JsonPath task) {
        return switch (task.getString("check")) {
            case "device" -> Map.of("device", DEVICE);
            case "scale" -> Map.of("cardWidth", 309.3);
            case "distance" -> {
                double offset = 0.24 * 1080 * task.getDouble("guidance.pictureHeights");
                yield Map.of("blindSpots", List.of(offset - 90, offset + 20, offset));
            }
            case "ghosting" -> Map.of("ghosting", List.of(0, 0));
            case "depth_question" ->
                Map.of(
                        "choices",
                        task.getList("flat", Boolean.class).stream()
                                .map(flat -> flat ? "2d" : "3d")
                                .toList());
            case "stereo" ->
                Map.of(
                        "choices",
                        pictures(task).stream()
                                .map(picture -> Eyes.nearestSquare(picture, false))
                                .toList());
            default -> Map.of("choices", pictures(task).stream().map(Eyes::gap).toList());
        };
    }
}
