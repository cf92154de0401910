package vergence.objective;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vergence.video.Size;

/**
 * A saved content-aware model. The commands and the pages read and write the same JSON.
 *
 * @param trainedOn in words
 * @param simulated whether the ratings behind it were
 * @param fit the box into which the sources were scaled when their features were measured, if they were
 */
@JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
public record ModelFile(
        String kind,
        int format,
        String trainedOn,
        boolean simulated,
        @Nullable Size fit,
        ContentModel model) {

    private static final String KIND = "content-aware-psnr";
    private static final int FORMAT = 1;
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    public static ModelFile of(ContentModel model, String trainedOn, boolean simulated, @Nullable Size fit) {
        return new ModelFile(KIND, FORMAT, trainedOn, simulated, fit, model);
    }

    /**
     * Reads a saved model, or refuses it.
     *
     * @param name what messages call the file
     */
    public static ModelFile read(String name, byte[] content) {
        var refusal = new UnusableDataException(
                name + " is not a content-aware model that Vergence saved, or it is damaged.");
        try {
            JsonNode tree = JSON.readTree(content);
            if (!tree.path("kind").asText().equals(KIND) || hasNull(tree.path("model"))) {
                throw refusal;
            }
            if (tree.path("format").asInt() > FORMAT) {
                throw new UnusableDataException(name + " was saved by a newer version of Vergence.");
            }
            return JSON.treeToValue(tree, ModelFile.class);
        } catch (IOException e) {
            refusal.initCause(e);
            throw refusal;
        }
    }

    private static boolean hasNull(JsonNode node) {
        return node.isNull() || node.valueStream().anyMatch(ModelFile::hasNull);
    }

    public String json() {
        try {
            return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Measures a clip and its reference, and predicts. Features depend on size, so they are taken at the model's. */
    public ContentModel.Prediction predict(
            Path referenceLeft, Path referenceRight, Path left, Path right, Runner runner) {
        var request = MetricsTask.Request.ofFiles(referenceLeft, referenceRight, left, right, List.of(Metrics.PSNR));
        MetricsTask.Result compared = runner.metrics(request);
        MetricScore psnr = compared.stimuli().get(0).get(Metrics.PSNR);
        Map<Feature, Double> features = runner.features(Original.files(referenceLeft, referenceRight, fit))
                .features();
        ContentModel.Prediction prediction =
                model.predict(features, Objects.requireNonNull(psnr).mean());
        List<String> warnings = new ArrayList<>(prediction.warnings());
        warnings.addAll(compared.notes());
        if (simulated) {
            warnings.add(0, "SIMULATED: the model was trained on ratings that did not come from people.");
        }
        return new ContentModel.Prediction(
                prediction.score(), prediction.psnr(), prediction.c(), prediction.d(), warnings);
    }
}
