package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static vergence.panel.Rush.atOnce;

import io.restassured.path.json.JsonPath;
import io.restassured.response.Response;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vergence.testing.Researcher;
import vergence.testing.Server;

class SessionRoutesIT {
    private static final int TRAINING = 2;
    private static final int ALL_TRIALS = TRAINING + 11;

    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();
    private StoredStudy study;

    @Test
    void storesNobodyBeforeConsent() {
        open(Researcher.SMALL_STUDY);
        server.stranger().get("/s/" + study.slug()).then().statusCode(200).body(containsString("I agree"));
        newcomer().put("", Map.of("consent", false)).then().statusCode(400).body("error", containsString("consent"));
        newcomer().get("").then().statusCode(404);

        assertThat(study.groups()).isEmpty();
    }

    @Test
    void givesTheCompletionCodeOnlyOnceEveryRatingIsStored() {
        ScriptedParticipant participant = hasty();
        String code = study.run(
                        "select completion_code from participant join study on study.id = study_id where slug = ?")
                .get(0);

        assertThat(participant.rateUntil(ALL_TRIALS - 1).prettify()).doesNotContain(code);
        JsonPath end = participant.rateUntil(ALL_TRIALS);

        assertThat(end.getString("step")).isEqualTo("done");
        assertThat(end.getString("completionCode")).isEqualTo(code);
        assertThat(study.ratings())
                .hasSize(3 * ALL_TRIALS)
                .startsWith("0 DQ 0", "0 SVQ 0", "0 VC 0")
                .endsWith("12 VC 12");
    }

    @Test
    void trainsFirstAndThenShowsEachStimulusOnceInAnOrderOfItsOwn() {
        open(Researcher.SMALL_STUDY + "  - {name: market, scene: market, duration: 0.2}\n");
        newcomer().begin();
        newcomer().begin();

        List<String> names = study.trials("m.name");
        assertThat(names).hasSize(48);
        List<String> first = names.subList(0, 24);
        assertThat(first).doesNotHaveDuplicates().startsWith("practice_reference", "practice_qp35_qp35");
        assertThat(names.subList(24, 48))
                .containsExactlyInAnyOrderElementsOf(first)
                .isNotEqualTo(first);
        List<String> sources = study.trials("m.source");
        assertThat(IntStream.range(TRAINING, 24)).noneMatch(i -> sources.get(i).equals(sources.get(i - 1)));
    }

    @Test
    void balancesACrowdThatJoinsAtOnce() throws Exception {
        assertThat(atOnce(12, i -> newcomer().begin().join())).allMatch(response -> response.statusCode() == 200);

        assertThat(study.groups()).hasSize(12).filteredOn("A"::equals).hasSize(6);
    }

    @Test
    void givesAnAbandonedPlaceToSomeoneElseAndLetsItsOwnerReturn() {
        open(Researcher.SMALL_STUDY + StoredStudy.TWO_CONDITIONS + "training: []\n");
        newcomer().begin().rateUntil(2);
        ScriptedParticipant leaver = newcomer().begin();
        study.letMinutesPass(31);
        newcomer().begin();

        assertThat(study.groups()).containsExactly("A", "B", "B");
        leaver.rate(0, 50).then().statusCode(200);
    }

    @Test
    void showsTheResearcherEachParticipantsProgressAndOnlyEarnedCodes() {
        String code = hasty().rateUntil(ALL_TRIALS).getString("completionCode");
        hasty().rateUntil(TRAINING + 4);
        newcomer().join();

        JsonPath roster = researcher
                .request()
                .get("/api/studies/{slug}/participants", study.slug())
                .jsonPath();

        assertThat(roster.getList("group")).containsExactly("A", "B", "");
        assertThat(roster.getList("display")).containsExactly("anaglyph", "anaglyph", null);
        assertThat(roster.getList("rated")).containsExactly(11, 4, 0);
        assertThat(roster.getList("trials")).containsExactly(11, 11, 0);
        assertThat(roster.getList("completion_code")).containsExactly(code, null, null);
    }

    @Test
    void joinsOnceHoweverOftenTheRequestArrives() throws Exception {
        ScriptedParticipant participant = newcomer();

        assertThat(atOnce(8, i -> participant.join())).allMatch(response -> response.statusCode() == 200);
        assertThat(study.groups()).hasSize(1);
    }

    @Test
    void keepsOneWholeAnswerOfManyThatRaceForATrial() throws Exception {
        ScriptedParticipant participant = newcomer().begin();
        participant.watch();

        for (Response response :
                atOnce(12, i -> participant.put("/trials/0", Map.of("scores", Map.of("SVQ", i, "DQ", i, "VC", i))))) {
            response.then().statusCode(200).body("trial.position", equalTo(1));
        }

        List<String> stored = study.ratings();
        String score = stored.get(0).substring("0 DQ ".length());
        assertThat(stored).containsExactly("0 DQ " + score, "0 SVQ " + score, "0 VC " + score);
        participant.rate(0, 99).then().statusCode(200).body("trial.position", equalTo(1));
        assertThat(study.ratings()).isEqualTo(stored);
    }

    @Test
    void refusesBadAnswersByNameAndStoresNoneOfThem() {
        ScriptedParticipant participant = newcomer().begin();
        for (String score : List.of("101", "-1", "50.5", "null", "1e999", "\"NaN\"", "\"good\"", "[50]", "true")) {
            participant
                    .put("/trials/0", "{\"scores\": {\"SVQ\": 1, \"DQ\": 1, \"VC\": " + score + "}}")
                    .then()
                    .statusCode(400)
                    .body("error", containsString("VC"));
        }
        for (String body : List.of(
                "",
                "{}",
                "{\"scores\": {\"SVQ\": 1}}",
                "{\"scores\": {\"3DVQ\": 1}}",
                "{\"scores\": {\"SVQ\": 1, \"DQ\": 1, \"VC\": 1, \"3DVQ\": 1}}")) {
            participant.put("/trials/0", body).then().statusCode(400).body("error", containsString("scores"));
        }
        String valid = "{\"scores\": {\"SVQ\": 1, \"DQ\": 1, \"VC\": 1}, ";
        participant.watch();
        participant.put("/trials/0", valid).then().statusCode(400).body("error", containsString("JSON"));
        participant.put("/trials/0", valid + "\"plays\": 0}").then().statusCode(400);
        participant
                .put("/trials/0", valid + "\"playback\": {\"frames\": 5, \"dropped\": 6}}")
                .then()
                .statusCode(400);
        participant
                .put("/trials/0", valid + "\"playback\": {\"renderer\": \"wax crayon\"}}")
                .then()
                .statusCode(400);
        participant.rate(1, 50).then().statusCode(409).body("error", containsString("Trial 0"));
        participant.rate(-1, 50).then().statusCode(404);
        participant.rate(ALL_TRIALS, 50).then().statusCode(404);
        server.stranger().get("/s/" + study.slug() + "/sessions/short").then().statusCode(400);

        assertThat(study.ratings()).isEmpty();
        participant.rate(0, 0).then().statusCode(200);
        participant.rate(1, 100).then().statusCode(200);
    }

    @Test
    void withoutReplayAClipThatHasPlayedIsNeitherStartedNorSentAgain() {
        open(Researcher.SMALL_STUDY + "replay: false\nrating: acr-fractional\n");
        ScriptedParticipant participant = newcomer().begin();
        participant.put("/trials/0/start", Map.of("attempt", 1)).then().statusCode(200);
        participant
                .put("/trials/0/played", Map.of("playback", Map.of("frames", 5, "renderer", "webgl")))
                .then()
                .statusCode(200);

        participant.put("/trials/0/start", Map.of("attempt", 2)).then().statusCode(409);
        participant.get("/trials/0/clip/left").then().statusCode(409);
        participant.get("/trials/1/clip/left").then().statusCode(200);
        participant.rate(0, Map.of("SVQ", 1.1, "DQ", 4.9, "VC", 3.25)).then().body("error", containsString("tenths"));
    }

    @Test
    void takesOnlyOneToFiveInAnAcrStudy() {
        open(Researcher.SMALL_STUDY + "rating: acr\n");
        ScriptedParticipant participant = newcomer().begin();

        participant.rate(0, 0).then().statusCode(400).body("error", containsString("1 to 5"));
        participant.rate(0, 6).then().statusCode(400);
        participant.rate(0, 1).then().statusCode(200);
        participant.rate(1, 5).then().statusCode(200);
    }

    @Test
    void needsADisplayAndFixesItWithTheFirstRatingThatCounts() {
        ScriptedParticipant participant = newcomer();
        participant.join().then().body("step", equalTo("display"));
        participant.rate(0, Map.of("SVQ", 50)).then().statusCode(409);
        participant.chooseDisplay("hologram").then().statusCode(400).body("error", containsString("anaglyph"));
        participant.begin().rateUntil(TRAINING);

        participant.chooseDisplay("side-by-side").then().statusCode(200);
        participant.rateUntil(TRAINING + 1);

        participant.chooseDisplay("anaglyph").then().statusCode(409);
        assertThat(study.trials("t.display")).startsWith("anaglyph", "anaglyph", "side-by-side", null);
    }

    @Test
    void servesEachEyeItsOwnViewAndNothingThatTellsTheCondition() throws Exception {
        ScriptedParticipant participant = hasty();
        List<String> telling = new ArrayList<>(List.of("harbour", "reference", "pristine", "condition", "x264"));
        List.of("m.name", "l.media", "r.media", "l.recipe", "r.recipe")
                .forEach(column -> telling.addAll(study.trials(column)));
        List<String> addresses = new ArrayList<>();
        List<String> files = new ArrayList<>();
        assertThat(server.stranger().get("/s/" + study.slug()).asString()).doesNotContain(telling);
        participant.get("/trials/2/clip/left").then().statusCode(409);

        for (int position = 0; position < ALL_TRIALS; position++) {
            JsonPath state = participant.state();
            if (position >= TRAINING) {
                assertThat(state.getMap("trial").keySet())
                        .containsOnly(
                                "position",
                                "training",
                                "number",
                                "of",
                                "caption",
                                "clip",
                                "seconds",
                                "starts",
                                "plays",
                                "watched");
                assertThat(state.getString("trial.caption")).isNull();
            }
            Response clip = server.stranger().get(state.getString("trial.clip"));
            assertThat(state.prettify() + clip.asString()).doesNotContain(telling);
            for (String eye : List.of("left", "right")) {
                String address = clip.path(eye + ".url");
                Response view = server.stranger().get(address);
                view.then().statusCode(200).contentType("video/mp4").header("Cache-Control", "private, no-cache");
                assertThat(view.headers().asList())
                        .extracting(header -> header.getName().toLowerCase(Locale.ROOT))
                        .doesNotContain("last-modified", "content-disposition");
                assertThat(address).isEqualTo(participant.path() + "/trials/" + position + "/clip/" + eye);
                assertThat(view.headers() + view.asString()).doesNotContain(telling);
                addresses.add(address);
                addresses.add(view.header("ETag"));
                files.add(HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256").digest(view.asByteArray())));
            }
            participant.rateUntil(position + 1);
        }

        assertThat(addresses).doesNotHaveDuplicates();
        assertThat(String.join(" ", files)).isEqualTo(String.join(" ", study.trials("l.media || ' ' || r.media")));
    }

    @Test
    void letsThoseAtWorkFinishAClosedStudyAndNobodyElse() {
        ScriptedParticipant leaver = newcomer().begin();
        study.letMinutesPass(20);
        ScriptedParticipant worker = hasty();
        study.letMinutesPass(20);
        researcher.close(study.slug());

        newcomer().join().then().statusCode(409).body("error", containsString("closed"));
        leaver.rate(0, 50).then().statusCode(409).body("error", containsString("closed"));
        leaver.chooseDisplay("side-by-side").then().statusCode(409);
        leaver.join().then().body("step", equalTo("closed")).body("completionCode", nullValue());
        String code = worker.rateUntil(ALL_TRIALS).getString("completionCode");
        study.letMinutesPass(600);

        assertThat(worker.state().getString("completionCode")).isNotBlank().isEqualTo(code);
        assertThat(study.ratings()).hasSize(ALL_TRIALS);
    }

    @Test
    void draftAndSimulatedStudiesSaySoAndTakeNobody() {
        open(Researcher.SMALL_STUDY);
        study.run("update study set simulated = true where slug = ? returning id");
        Map<String, String> reasons =
                Map.of(study.slug(), "is simulated", researcher.create(Researcher.SMALL_STUDY), "has not opened yet");

        reasons.forEach((slug, reason) -> {
            assertThat(server.stranger().get("/s/" + slug).asString())
                    .contains(reason)
                    .doesNotContain("I agree");
            new ScriptedParticipant(server, slug).join().then().statusCode(409).body("error", containsString(reason));
        });
        server.stranger().get("/s/no-such-study").then().statusCode(404);
    }

    @Test
    void ratingsGoWithTheirStudyButNeverWithAStimulus() {
        newcomer().begin().rateUntil(3);
        String trial = study.trials("t.id").get(0);

        assertThatThrownBy(() -> study.run(
                        "delete from stimulus where study_id = (select id from study where slug = ?) returning id"))
                .hasMessageContaining("foreign key");
        study.run("delete from study where slug = ? returning id");

        assertThat(study.run("select ? from rating where trial_id = " + trial)).isEmpty();
    }

    private void open(String studyFile) {
        study = new StoredStudy(server, researcher.openStudy(studyFile));
    }

    /** Of the small study, unless the test has opened another. */
    private synchronized ScriptedParticipant newcomer() {
        if (study == null) {
            open(Researcher.SMALL_STUDY);
        }
        return new ScriptedParticipant(server, study.slug());
    }

    /** For tests that go through many trials: nobody who has begun need wait for a clip. */
    private ScriptedParticipant hasty() {
        ScriptedParticipant participant = newcomer().begin();
        study.setClipSeconds(0);
        return participant;
    }
}
