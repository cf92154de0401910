package vergence.dataset;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import vergence.analysis.RatedStimulus;
import vergence.analysis.RatingTable;

/** Writes one scale as a dataset of Netflix's sureal. */
public final class SurealJson {
    private record Given(String rater, double score) {}

    /** Sureal allows a content one reference, so a source with several is several contents. */
    private record Content(String source, String reference) {}

    private SurealJson() {}

    public static void write(String name, boolean simulated, RatingTable table, String scale, double top, Writer out)
            throws IOException {
        Map<RatedStimulus, List<Given>> stimuli = new LinkedHashMap<>();
        table.forEach(
                scale,
                rating -> stimuli.computeIfAbsent(rating.stimulus(), key -> new ArrayList<>())
                        .add(new Given(rating.rater(), rating.score())));
        Map<String, String> sourceReferences = new HashMap<>();
        stimuli.keySet().stream()
                .filter(RatedStimulus::reference)
                .forEach(stimulus -> sourceReferences.putIfAbsent(stimulus.source(), stimulus.name()));
        Map<Content, Integer> contents = new LinkedHashMap<>();

        try (JsonGenerator json =
                new JsonFactory().createGenerator(out).disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)) {
            json.writeStartObject();
            json.writeStringField("dataset_name", name);
            json.writeBooleanField("simulated", simulated);
            json.writeNumberField("ref_score", top);
            json.writeArrayFieldStart("dis_videos");
            int asset = 0;
            for (Map.Entry<RatedStimulus, List<Given>> entry : stimuli.entrySet()) {
                Content content = content(entry.getKey(), sourceReferences);
                contents.putIfAbsent(content, contents.size());
                json.writeStartObject();
                json.writeNumberField("asset_id", asset++);
                json.writeNumberField("content_id", Objects.requireNonNull(contents.get(content)));
                json.writeStringField("path", entry.getKey().name());
                writeScores(entry.getValue(), json);
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeArrayFieldStart("ref_videos");
            for (Map.Entry<Content, Integer> content : contents.entrySet()) {
                json.writeStartObject();
                json.writeNumberField("content_id", content.getValue());
                json.writeStringField("content_name", content.getKey().source);
                json.writeStringField("path", content.getKey().reference);
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
    }

    private static Content content(RatedStimulus stimulus, Map<String, String> sourceReferences) {
        String reference = stimulus.reference() ? stimulus.name() : stimulus.comparedWith();
        return new Content(
                stimulus.source(),
                reference.isEmpty() ? sourceReferences.getOrDefault(stimulus.source(), "") : reference);
    }

    /** A rater's repeated ratings are a list. */
    private static void writeScores(List<Given> given, JsonGenerator json) throws IOException {
        Map<String, List<Double>> byRater = new LinkedHashMap<>();
        given.forEach(each ->
                byRater.computeIfAbsent(each.rater, rater -> new ArrayList<>()).add(each.score));
        json.writeObjectFieldStart("os");
        for (Map.Entry<String, List<Double>> rater : byRater.entrySet()) {
            double[] scores =
                    rater.getValue().stream().mapToDouble(score -> score).toArray();
            json.writeFieldName(rater.getKey());
            if (scores.length == 1) {
                json.writeNumber(scores[0]);
            } else {
                json.writeArray(scores, 0, scores.length);
            }
        }
        json.writeEndObject();
    }
}
