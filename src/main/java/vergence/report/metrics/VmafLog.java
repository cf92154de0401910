package vergence.report.metrics;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import vergence.platform.Problem;

/** Reads the JSON log that libvmaf writes for one clip. */
final class VmafLog {
    /** The features from which VMAF is worked out, which are no scores by themselves. */
    private static final Pattern INGREDIENT = Pattern.compile("(integer_|VMAF_|adm|motion|vif_).*");

    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    /** A log has a few dozen. */
    private static final int MOST_NAMES = 10_000;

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
        Map<String, DoubleSummaryStatistics> frames = new LinkedHashMap<>();
        Map<String, Double> pooled = new LinkedHashMap<>();
        // Token by token, since a long clip's log would take ten times its size as a tree.
        try (JsonParser log = JSON.createParser(file.toFile())) {
            while (log.nextToken() != null && !log.getParsingContext().inRoot()) {
                if (log.currentToken().isScalarValue()) {
                    take(log, frames, pooled);
                }
                if (frames.size() + pooled.size() > MOST_NAMES) {
                    throw Problem.invalid(name + ": this JSON names more than " + MOST_NAMES
                            + " metrics, so it is not a libvmaf log.");
                }
            }
        } catch (CharConversionException notText) {
            throw Problem.invalid(name + ": this is not JSON text.");
        } catch (JsonProcessingException e) {
            JsonLocation place = e.getLocation();
            throw Problem.invalid(name + ": the JSON is cut short or damaged"
                    + (place == null ? "." : " at line " + place.getLineNr() + "."));
        }
        Map<String, Double> means = new LinkedHashMap<>();
        frames.forEach((metric, values) -> means.put(metric, values.getAverage()));
        means.putAll(pooled);
        means.entrySet()
                .removeIf(each -> INGREDIENT.matcher(each.getKey()).matches() || !Double.isFinite(each.getValue()));
        if (means.isEmpty()) {
            throw Problem.invalid(name + ": this JSON holds no scores under 'pooled_metrics' or 'frames', so it is not"
                    + " a libvmaf log.");
        }
        return means;
    }

    /** The values that count are at frames/N/metrics/NAME and at pooled_metrics/NAME/mean. */
    private static void take(JsonParser log, Map<String, DoubleSummaryStatistics> frames, Map<String, Double> pooled)
            throws IOException {
        List<String> path = new ArrayList<>();
        for (JsonStreamContext level = log.getParsingContext(); !level.inRoot(); level = level.getParent()) {
            path.add(0, Objects.toString(level.getCurrentName(), ""));
        }
        if (path.size() == 4 && path.get(0).equals("frames") && path.get(2).equals("metrics")) {
            frames.computeIfAbsent(path.get(3), added -> new DoubleSummaryStatistics())
                    .accept(number(log));
        } else if (path.size() == 3
                && path.get(0).equals("pooled_metrics")
                && path.get(2).equals("mean")) {
            pooled.put(path.get(1), number(log));
        }
    }

    private static double number(JsonParser log) throws IOException {
        return log.hasToken(JsonToken.VALUE_NULL) ? Double.NaN : log.getValueAsDouble(Double.NaN);
    }
}
