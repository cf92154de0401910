package vergence.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.UUID;

/** A simulated participant's session: the requests of the participant's page, with the bodies that it sends. */
final class Visitor {
    static final List<String> SCALES = List.of("SVQ", "DQ", "VC", "3DVQ");

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int FRAME_RATE = 25;

    final String key = UUID.randomUUID().toString();
    private final String path;

    /** The current trial, which is {@link #trials} once all are rated. */
    int position;

    int trials;
    double seconds;
    private String viewing = "";

    Visitor(String slug) {
        path = "/s/" + slug + "/sessions/" + key;
    }

    void join(Line line) throws IOException {
        line.put(path + "/arrival", "{\"query\":{}}");
        line.put(path, "{\"consent\":true,\"query\":{}}");
    }

    /** In a study without checks, this is the request that allocates a group and its trials. */
    void chooseDisplay(Line line) throws IOException {
        JsonNode trial = JSON.readTree(line.put(path + "/display", "{\"display\":\"anaglyph\",\"swapped\":false}"))
                .required("trial");
        trials = trial.required("of").asInt();
        seconds = trial.required("seconds").asDouble();
        viewing = "\"plays\":1,\"playback\":{\"frames\":" + Math.round(seconds * FRAME_RATE)
                + ",\"dropped\":0,\"late\":0,\"milliseconds\":" + Math.round(seconds * 1000)
                + ",\"renderer\":\"webgl\",\"inexact\":false,\"width\":1620,\"height\":1080,\"focusLosses\":0,"
                + "\"fullScreen\":true,\"leftFullScreen\":false}";
    }

    /** A trial's description, and its two views. */
    List<String> downloads(int trial) {
        String clip = path + "/trials/" + trial + "/clip";
        return List.of(clip, clip + "/left", clip + "/right");
    }

    void start(Line line) throws IOException {
        line.put(path + "/trials/" + position + "/start", "{\"attempt\":1}");
    }

    void played(Line line) throws IOException {
        line.put(path + "/trials/" + position + "/played", "{" + viewing + "}");
    }

    /** Returns once the server has acknowledged the trial's scores and moved on from it. */
    void rate(Line line, int trial) throws IOException {
        StringBuilder scores = new StringBuilder();
        for (String scale : SCALES) {
            scores.append(scores.isEmpty() ? "\"" : ",\"")
                    .append(scale)
                    .append("\":")
                    .append(score(trial, scale));
        }
        JsonNode state = JSON.readTree(line.put(
                path + "/trials/" + trial,
                "{" + viewing + ",\"scores\":{" + scores + "},\"responseMilliseconds\":1500}"));
        position = state.required("step").asText().equals("done")
                ? trials
                : state.at("/trial/position").asInt();
        if (position != trial + 1) {
            throw new Line.Refused(200, "After trial " + trial + " came " + state);
        }
    }

    int score(int trial, String scale) {
        return Math.floorMod((key + scale).hashCode() + 37 * trial, 101);
    }
}
