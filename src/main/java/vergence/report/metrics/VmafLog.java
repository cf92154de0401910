package vergence.report.metrics;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;
import vergence.platform.Problem;

/** Reads the JSON log that libvmaf writes for one clip. */
final class VmafLog {
    /** The features from which VMAF is worked out, which are no scores by themselves. */
    private static final Pattern INGREDIENT = Pattern.compile("(integer_|VMAF_|adm|motion|vif_).*");

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private VmafLog() {}

    /** By its first sign, in any Unicode encoding. */
    static boolean isJson(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            for (byte sign : in.readNBytes(256)) {
                if (sign > ' ') {
                    return sign == '{';
                }
            }
            return false;
        }
    }

    /** Each metric's pooled mean, or in a log without one, its mean over the frames. */
    static Map<String, Double> means(Path file, String name) throws IOException {
        JsonNode log;
        try (InputStream in = Files.newInputStream(file)) {
            log = JSON.readTree(in);
        } catch (CharConversionException notText) {
            throw Problem.invalid(name + ": this is not JSON text.");
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw Problem.invalid(name + ": the JSON is cut short or damaged"
                    + (place == null ? "." : " at line " + place.getLineNr() + "."));
        }
        Map<String, Double> means = new LinkedHashMap<>();
        Map<String, DoubleSummaryStatistics> frames = new LinkedHashMap<>();
        for (JsonNode frame : log.path("frames")) {
            frame.path("metrics")
                    .forEachEntry(
                            (metric, value) -> frames.computeIfAbsent(metric, added -> new DoubleSummaryStatistics())
                                    .accept(value.asDouble(Double.NaN)));
        }
        frames.forEach((metric, values) -> means.put(metric, values.getAverage()));
        log.path("pooled_metrics")
                .forEachEntry((metric, pooled) ->
                        means.put(metric, pooled.path("mean").asDouble(Double.NaN)));
        means.entrySet()
                .removeIf(each -> INGREDIENT.matcher(each.getKey()).matches() || !Double.isFinite(each.getValue()));
        if (means.isEmpty()) {
            throw Problem.invalid(name + ": this JSON holds no scores under 'pooled_metrics' or 'frames', so it is not"
                    + " a libvmaf log.");
        }
        return means;
    }
}
