package vergence.objective.cnn;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import vergence.video.VideoException;

/**
 * A trained predictor, and its file: JSON that holds numbers and words only.
 *
 * @param scoreMean with {@code scoreSd}, turns the network's standardised output into a score on the scale
 */
record Model(
        String format,
        int version,
        ScoreScale scale,
        double scoreMean,
        double scoreSd,
        TrainingSummary training,
        Floats weights,
        Svr svrFused,
        Svr svrMean) {
    static final String FORMAT = "vergence-cnn";
    static final int VERSION = 1;

    static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);

    private static final long MOST_BYTES = 256L << 20;

    static Model read(Path file) throws IOException {
        String notOurs = file + ": this is not a model file from 'vergence cnn train', or it is cut short.";
        if (Files.isDirectory(file) || Files.size(file) > MOST_BYTES) {
            throw new VideoException(notOurs);
        }
        JsonNode tree;
        try {
            tree = JSON.readTree(Files.readAllBytes(file));
        } catch (JacksonException | CharConversionException e) {
            throw new VideoException(notOurs);
        }
        if (!tree.path("format").asText().equals(FORMAT)) {
            throw new VideoException(notOurs);
        }
        if (tree.path("version").asInt() != VERSION) {
            throw new VideoException(file + ": this model has version "
                    + tree.path("version").asInt() + ", and this Vergence reads version " + VERSION + ".");
        }
        try {
            Model model = hasNull(tree) ? null : JSON.treeToValue(tree, Model.class);
            if (model != null && model.whole()) {
                return model;
            }
        } catch (JacksonException e) {
            throw damaged(file);
        }
        throw damaged(file);
    }

    private static VideoException damaged(Path file) {
        return new VideoException(file + ": this model file is damaged: some of its numbers are missing or unusable.");
    }

    /** Only a validation loss may be null. */
    private static boolean hasNull(JsonNode node) {
        return node.isNull()
                || (node.isObject()
                        ? node.propertyStream()
                                .anyMatch(
                                        field -> !field.getKey().equals("validation_loss") && hasNull(field.getValue()))
                        : node.valueStream().anyMatch(Model::hasNull));
    }

    private boolean whole() {
        return weights.areFinite(Part.ALL)
                && Double.isFinite(scoreMean + scoreSd)
                && scoreSd > 0
                && svrFused.whole()
                && svrMean.whole();
    }

    void write(Path file) throws IOException {
        JSON.writerWithDefaultPrettyPrinter().writeValue(file.toFile(), this);
    }

    double onScale(double standardised) {
        return scoreMean + scoreSd * standardised;
    }

    Scores score(Fusion clip) {
        return new Scores(
                onScale(clip.fused().score()),
                onScale(clip.mean().score()),
                onScale(svrFused.predict(clip.fused().features())),
                onScale(svrMean.predict(clip.mean().features())));
    }
}
