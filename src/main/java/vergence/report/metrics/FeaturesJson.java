package vergence.report.metrics;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.objective.Feature;
import vergence.objective.FeaturesTask;

/** A clip's content features as the command and the API give them: all eleven by name, null where undefined. */
public record FeaturesJson(
        int width,
        int height,
        int frames,
        @JsonProperty("matched_share") double matchedShare,
        @JsonIgnore Map<Feature, Double> features) {

    public static FeaturesJson of(FeaturesTask.Result result) {
        return new FeaturesJson(
                result.size().width(),
                result.size().height(),
                result.frames(),
                result.matchedShare(),
                result.features());
    }

    @JsonAnyGetter
    public Map<String, @Nullable Double> byName() {
        Map<String, @Nullable Double> named = new LinkedHashMap<>();
        for (Feature feature : Feature.values()) {
            named.put(feature.id(), features.get(feature));
        }
        return named;
    }
}
