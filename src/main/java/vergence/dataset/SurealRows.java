package vergence.dataset;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A dataset in the JSON form of Netflix's sureal package, as a long table. */
final class SurealRows implements RowSource {
    /** Python writes NaN for a rating that was not given. */
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private final JsonNode videos;
    private final Map<String, String> sources = new HashMap<>();
    private final Set<String> references = new HashSet<>();
    private final boolean shortNames;
    private final boolean simulated;
    private final Deque<Row> pending = new ArrayDeque<>();
    private int video;
    private long rows = 1;

    SurealRows(EncodedText text) throws IOException {
        JsonNode dataset;
        try (BufferedReader reader = text.open()) {
            dataset = JSON.readTree(reader);
        } catch (JsonProcessingException invalid) {
            throw new RatingFileException("this is not valid JSON" + place(invalid) + ".");
        }
        videos = dataset.path("dis_videos");
        if (!videos.isArray()) {
            throw new RatingFileException("this JSON has no list 'dis_videos', so it is not a sureal dataset.");
        }
        for (JsonNode reference : dataset.path("ref_videos")) {
            String content = reference.path("content_id").asText();
            sources.put(content, reference.path("content_name").asText(content));
            references.add(content + " " + reference.path("path").asText());
        }
        Set<String> paths = new HashSet<>();
        Set<String> names = new HashSet<>();
        for (JsonNode each : videos) {
            paths.add(each.path("path").asText());
            names.add(shortName(each.path("path").asText()));
        }
        shortNames = names.size() == paths.size();
        pending.add(new Row(rows, new String[] {"rater", "stimulus", "source", "is_reference", "score", "simulated"}));
        simulated = dataset.path("simulated").asBoolean();
    }

    static boolean isJson(EncodedText text) throws IOException {
        try (BufferedReader reader = text.open()) {
            int first = reader.read();
            while (Character.isWhitespace(first)) {
                first = reader.read();
            }
            return first == '{';
        }
    }

    static String place(JsonProcessingException failure) {
        var location = failure.getLocation();
        return location == null ? "" : " at line " + location.getLineNr() + ", column " + location.getColumnNr();
    }

    private static String shortName(String path) {
        return path.replaceFirst("^.*[/\\\\]", "")
                .replaceFirst("(?i)\\.(yuv|y4m|mp4|mkv|avi|mov|webm|png|bmp|jpg)$", "");
    }

    @Override
    public @Nullable Row next() {
        while (pending.isEmpty() && video < videos.size()) {
            unfold(videos.get(video++));
        }
        return pending.poll();
    }

    private void unfold(JsonNode entry) {
        String path = entry.path("path").asText();
        String content = entry.path("content_id").asText();
        String name = path.isEmpty()
                ? entry.path("asset_id").asText(String.valueOf(video))
                : shortNames ? shortName(path) : path;
        String reference = String.valueOf(!path.isEmpty() && references.contains(content + " " + path));
        String[] cells = {"", name, sources.getOrDefault(content, content), reference, "", String.valueOf(simulated)};
        JsonNode scores = entry.path("os");
        if (scores.isArray()) {
            for (int rater = 0; rater < scores.size(); rater++) {
                add(cells, String.valueOf(rater + 1), scores.get(rater));
            }
        } else if (scores.isObject()) {
            scores.properties().forEach(score -> add(cells, score.getKey(), score.getValue()));
        } else {
            throw new RatingFileException("entry " + video + " of 'dis_videos' has no opinion scores, 'os'.");
        }
    }

    private void add(String[] ofVideo, String rater, JsonNode score) {
        if (score.isArray()) {
            score.forEach(repeat -> add(ofVideo, rater, repeat));
            return;
        }
        String[] cells = ofVideo.clone();
        cells[0] = rater;
        cells[4] = score.isObject() ? score.toString() : CellText.trim(score.asText());
        if (CellText.isText(cells[4])) {
            throw new RatingFileException("entry " + video + " of 'dis_videos', rater " + CellText.quoted(rater) + ": "
                    + CellText.quoted(cells[4]) + " is not a number.");
        }
        pending.add(new Row(++rows, cells));
    }

    @Override
    public String format() {
        return "sureal JSON";
    }

    @Override
    public void close() {}
}
