package vergence.dataset;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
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
    private static final String VIDEOS = "dis_videos";

    private final ReadLimits limits;
    private final JsonEntries videos;
    private final Map<String, String> sources = new HashMap<>();
    private final Set<String> references = new HashSet<>();
    private final Set<String> paths = new HashSet<>();
    private final boolean shortNames;
    private final Deque<Row> pending = new ArrayDeque<>();
    private boolean simulated;
    private boolean ended;
    private int video;
    private long rows = 1;

    /** The text is read twice, since what names the videos may come after their ratings. */
    SurealRows(EncodedText text) throws IOException {
        limits = text.limits();
        try (JsonEntries dataset = new JsonEntries(text)) {
            survey(dataset);
        } catch (JsonProcessingException invalid) {
            throw new RatingFileException("this is not valid JSON" + place(invalid) + ".");
        }
        shortNames = paths.stream().map(SurealRows::shortName).distinct().count() == paths.size();
        pending.add(new Row(rows, new String[] {"rater", "stimulus", "source", "is_reference", "score", "simulated"}));
        videos = new JsonEntries(text);
        String key = videos.nextKey();
        while (key != null && !(key.equals(VIDEOS) && videos.atList())) {
            key = videos.nextKey();
        }
    }

    private void survey(JsonEntries dataset) throws IOException {
        KeptText kept = new KeptText(limits);
        int lists = 0;
        for (String key = dataset.nextKey(); key != null; key = dataset.nextKey()) {
            if (key.equals("simulated")) {
                simulated = dataset.value().asBoolean();
            } else if (key.equals("ref_videos")) {
                for (JsonNode reference : dataset.value()) {
                    String content = reference.path("content_id").asText();
                    sources.put(content, reference.path("content_name").asText(content));
                    references.add(content + " " + reference.path("path").asText());
                    kept.add(content, reference.path("path").asText());
                }
            } else if (key.equals(VIDEOS) && dataset.atList()) {
                lists++;
                for (JsonNode each = dataset.nextEntry(); each != null; each = dataset.nextEntry()) {
                    if (paths.add(each.path("path").asText())) {
                        kept.add(each.path("path").asText());
                    }
                }
            }
        }
        if (lists != 1) {
            throw new RatingFileException("this JSON has " + (lists == 0 ? "no" : "more than one")
                    + " list 'dis_videos', so it is not a sureal dataset.");
        }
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
    public @Nullable Row next() throws IOException {
        while (pending.isEmpty() && !ended) {
            JsonNode entry = videos.nextEntry();
            if (entry == null) {
                ended = true;
            } else {
                video++;
                unfold(entry);
            }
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
        limits.check(ReadLimits.Measure.RATERS, pending.size());
    }

    @Override
    public String format() {
        return "sureal JSON";
    }

    @Override
    public void close() throws IOException {
        videos.close();
    }
}
