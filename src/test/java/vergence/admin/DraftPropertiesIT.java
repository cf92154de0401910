package vergence.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.admin.DraftUnderTest.Holdings;
import vergence.testing.Researcher;
import vergence.video.Clips;
import vergence.video.Footage;

/** Random edits, failures and reloads, as a page would send them, while a second tab now and then saves too. */
class DraftPropertiesIT {
    private static final long SEED = 12;
    private static final int STEPS = 80;
    private static final List<String> NAMES = List.of("street", "park", "training");
    private static final List<String> GOOD_KEYS = List.of(
            "title: 'No: 007'",
            "replay: false",
            "grey_seconds: 1.5",
            "instructions: \"Sit back.\\n\\n  Größe # is no comment\"",
            "groups: [{name: '1.10', scales: [quality], target: 4}]",
            "training: []",
            "training: [{condition: reference, caption: 'yes'}]",
            "checks: 'off'",
            "allocation: {session_size: 8}");
    private static final List<String> BAD_KEYS =
            List.of("title: ''", "{sources: [], scales: []}", "groups: [{name: a, scales: [none]}]", "sources: [");

    /** Sent with the given safeguards. One that is not sound must be refused. */
    private record Edit(String name, boolean sound, Function<Map<String, String>, Response> send) {}

    private final Random random = new Random(SEED);
    private final Set<String> outcomes = new HashSet<>();
    private DraftUnderTest draft;
    private Researcher researcher;
    private Footage.Pair pair;
    private Path notes;

    @Test
    void nothingGoesUnconfirmedAndAnExportImportsAsTheSameDesign(@TempDir Path folder) throws IOException {
        pair = Clips.pair(folder, "random", 2);
        notes = Files.writeString(folder.resolve("notes"), "These are notes, not video.");
        try (var created = DraftUnderTest.withAlignedStreet(pair)) {
            draft = created;
            researcher = draft.researcher;
            String loaded = draft.revision();
            for (int step = 0; step < STEPS; step++) {
                if (random.nextInt(10) == 0) {
                    researcher.override(draft.slug, "title: From another tab " + step);
                }
                if (random.nextInt(3) == 0) {
                    loaded = draft.revision();
                }
                if (attempt(randomEdit(), loaded, step)) {
                    loaded = draft.revision();
                    assertExportImportsTheSame(step);
                }
            }
        }
        assertThat(outcomes).contains("stale", "refused", "declined", "confirmed", "lost nothing");
    }

    /** Returns whether the edit was saved. */
    private boolean attempt(Edit edit, String loaded, int step) {
        String where = "step " + step + ", " + edit.name();
        boolean stale = !loaded.equals(draft.revision());
        Holdings before = draft.holdings();
        Response answer = edit.send().apply(Map.of("revision", loaded, "confirmed", "nothing"));
        List<String> agreed = List.of();
        String confirmation = answer.statusCode() == 409 ? answer.jsonPath().getString("confirmation") : null;
        boolean declined = confirmation != null && random.nextInt(3) == 0;
        if (confirmation != null && !declined) {
            assertThat(draft.holdings()).as(where).isEqualTo(before);
            agreed = answer.jsonPath().getList("losses");
            answer = edit.send().apply(Map.of("revision", loaded, "confirmed", confirmation));
        }
        if (stale || declined || !edit.sound()) {
            outcomes.add(stale ? "stale" : declined ? "declined" : "refused");
            assertThat(answer.statusCode()).as(where).isBetween(400, 409);
            assertThat(draft.holdings()).as(where).isEqualTo(before);
            return false;
        }
        assertThat(answer.statusCode()).as("%s: %s", where, answer.asString()).isEqualTo(200);
        assertThat(gone(before, draft.holdings())).as(where).containsExactlyInAnyOrderElementsOf(agreed);
        outcomes.add(agreed.isEmpty() ? "lost nothing" : "confirmed");
        return true;
    }

    private Edit randomEdit() {
        String name = pick(NAMES);
        JsonPath study = researcher.study(draft.slug);
        boolean exists = study.getList("sources.name").contains(name);
        String source = draft.api + "/sources/" + name;
        return switch (random.nextInt(12)) {
            case 0, 1 -> amend(pick(GOOD_KEYS), true);
            case 2 -> amend(pick(BAD_KEYS), false);
            case 3 -> importWithout(name, study.getMap("design"));
            case 4 ->
                new Edit(
                        "remove " + name,
                        exists,
                        terms -> researcher.request().queryParams(terms).delete(source));
            case 5 ->
                new Edit(
                        "swap " + name,
                        exists,
                        terms -> researcher.request().queryParams(terms).post(source + "/swap"));
            case 6, 7 -> align(source, exists, random.nextInt(3) == 0 ? "null" : "{\"vertical_px\": 2.5}");
            case 8 -> putPair(name, false, draft.stagePart());
            case 9 -> putPair(name, !exists, draft.stage(notes));
            default -> putPair(name, true, draft.stage(pair.right()));
        };
    }

    private Edit amend(String keys, boolean sound) {
        return new Edit(
                keys,
                sound,
                terms -> researcher.sending(keys).queryParams(terms).patch(draft.api + "/design"));
    }

    private Edit importWithout(String name, Map<String, Object> design) {
        Map<String, Object> file = new HashMap<>(design);
        file.put(
                "sources",
                sources(design).stream()
                        .filter(source -> !source.get("name").equals(name))
                        .toList());
        return new Edit(
                "import without " + name,
                true,
                terms -> researcher
                        .request()
                        .contentType("application/json")
                        .body(file)
                        .queryParams(terms)
                        .put(draft.api + "/design"));
    }

    private Edit align(String source, boolean exists, String alignment) {
        return new Edit(
                "align " + source + " by " + alignment,
                exists,
                terms -> researcher
                        .request()
                        .contentType("application/json")
                        .body("{\"swap_eyes\": false, \"alignment\": " + alignment + "}")
                        .queryParams(terms)
                        .put(source + "/alignment"));
    }

    private Edit putPair(String name, boolean sound, String right) {
        String left = draft.stage(pair.left());
        return new Edit("upload " + name, sound, terms -> draft.putPair(name, left, right, terms));
    }

    private void assertExportImportsTheSame(int step) {
        String export = researcher.request().get(draft.api + "/study.yaml").asString();
        JsonPath copy =
                researcher.sending(export).post("/api/studies?as_written=true").jsonPath();
        assertThat(copy.<String, Object>getMap("design"))
                .as("step %d", step)
                .isEqualTo(draft.holdings().design());
        researcher.request().delete("/api/studies/{slug}", copy.getString("slug"));
    }

    private static List<String> gone(Holdings before, Holdings after) {
        List<String> gone = new ArrayList<>();
        before.uploads().forEach((path, content) -> {
            if (!content.equals(after.uploads().get(path))) {
                gone.add("the uploaded file " + path);
            }
        });
        for (Map<?, ?> old : sources(before.design())) {
            List<Map<?, ?>> kept = sources(after.design()).stream()
                    .filter(source -> source.get("name").equals(old.get("name")))
                    .toList();
            if (kept.isEmpty()) {
                gone.add("the source " + old.get("name"));
            }
            if (old.containsKey("alignment") && kept.stream().noneMatch(source -> source.containsKey("alignment"))) {
                gone.add("the alignment of " + old.get("name"));
            }
        }
        return gone;
    }

    private static List<Map<?, ?>> sources(Map<String, Object> design) {
        return ((List<?>) design.get("sources"))
                .stream().<Map<?, ?>>map(source -> (Map<?, ?>) source).toList();
    }

    private String pick(List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
