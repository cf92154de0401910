package vergence.dataset;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import vergence.analysis.Method;
import vergence.analysis.Plan;
import vergence.analysis.Scoring;
import vergence.analysis.Screen;

/** A dataset's analysis.json: all that it takes, besides ratings.csv, to work out the study's results again. */
public final class AnalysisFile {
    static final String NAME = "analysis.json";
    private static final int VERSION = 1;

    private static final ObjectMapper JSON = new ObjectMapper()
            .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .setDefaultSetterInfo(JsonSetter.Value.construct(Nulls.FAIL, Nulls.FAIL))
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES);

    record Scale(String name, String method, String screen, double top) {}

    record Stored(
            int version,
            String title,
            boolean simulated,
            List<Scale> scales,
            List<Plan.Model> regressions,
            List<String> sourceOrder,
            List<String> conditionOrder) {}

    record Content(String title, boolean simulated, Plan plan) {}

    private AnalysisFile() {}

    /** Leaves {@code out} open. */
    public static void write(String title, boolean simulated, Plan plan, OutputStream out) throws IOException {
        List<Scale> scales = plan.scales().stream()
                .map(scale -> new Scale(
                        scale.name(),
                        scale.scoring().method().id(),
                        scale.scoring().screen().id(),
                        scale.scoring().scaleTop()))
                .toList();
        JSON.writerWithDefaultPrettyPrinter()
                .writeValue(
                        out,
                        new Stored(
                                VERSION,
                                title,
                                simulated,
                                scales,
                                plan.regressions(),
                                plan.sourceOrder(),
                                plan.conditionOrder()));
    }

    static Content read(InputStream in) throws IOException {
        try {
            Stored stored = JSON.readValue(in, Stored.class);
            if (stored == null || stored.version != VERSION) {
                throw new RatingFileException(
                        NAME + " is not of version " + VERSION + ". A newer Vergence may read it.");
            }
            List<Plan.Scale> scales = stored.scales.stream()
                    .map(scale -> new Plan.Scale(
                            scale.name, new Scoring(Method.named(scale.method), Screen.named(scale.screen), scale.top)))
                    .toList();
            return new Content(
                    stored.title,
                    stored.simulated,
                    new Plan(scales, stored.regressions, stored.sourceOrder, stored.conditionOrder));
        } catch (JsonProcessingException damaged) {
            throw new RatingFileException(NAME + " is damaged" + SurealRows.place(damaged)
                    + ". Download the dataset again, or analyse its ratings.csv.");
        } catch (CharConversionException notText) {
            throw new RatingFileException(
                    NAME + " is not text. Download the dataset again, or analyse its ratings.csv.");
        } catch (IllegalArgumentException unknown) {
            throw new RatingFileException(NAME + ": " + unknown.getMessage() + ".");
        }
    }
}
