package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;

import com.microsoft.playwright.Page;
import io.restassured.path.json.JsonPath;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import vergence.testing.Browsers;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** Recruiting, allocation closing and erasing. */
class FieldworkIT {
    private static final String ONE_CLIP =
            StoredStudy.TINY + "conditions: [{name: only, left: pristine, right: pristine}]\n";

    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();
    private StoredStudy study;
    private ReviewedStudy review;

    @Test
    void anIdResumesInAnotherBrowserAndTakesPartOnce() {
        open(StoredStudy.TINY + StoredStudy.TWO_CONDITIONS + """
                recruiting: {mode: external, id_parameter: worker, completion_url: 'http://127.0.0.1/back?w={id}&c={code}'}
                """);
        newcomer().join().then().statusCode(400).body("error", containsString("worker"));
        newcomer().join(Map.of("worker", "{{%ID%}}")).then().statusCode(400);
        ScriptedParticipant first = newcomer();
        first.join(Map.of("worker", "Zoë+1"));
        first.begin().rateUntil(1);

        ScriptedParticipant second = newcomer();
        second.put("/arrival", Map.of("query", Map.of("worker", " zoë+1 ")))
                .then()
                .body("state.trial.position", equalTo(1));
        first.get("").then().statusCode(404);
        JsonPath end = second.rateUntil(2);

        assertThat(end.getString("completionUrl"))
                .isEqualTo("http://127.0.0.1/back?w=Zo%C3%AB%2B1&c=" + end.getString("completionCode"));
        assertThat(review.approved()).containsExactly("Zoë+1");
        server.stranger().delete(second.path()).then().body("step", equalTo("withdrawn"));
        newcomer().join(Map.of("worker", "Zoë+1")).then().statusCode(403);
        assertThat(study.ratings()).isEmpty();
        assertThat(review.approved()).containsExactly("Zoë+1");
    }

    @Test
    void anInvitationLetsOnePersonInHoweverManyTryItAtOnce() {
        open(ONE_CLIP + "recruiting: {mode: invitation}\n");
        List<String> links = researcher
                .request()
                .contentType("application/json")
                .body(Map.of("count", 2))
                .post(api("recruiting/invitations"))
                .path("link");
        Map<String, String> invitation = Map.of("invitation", links.get(0).replaceAll(".*=", ""));

        newcomer().join(Map.of("invitation", "guessed")).then().statusCode(403);
        List<Integer> statuses = Stream.generate(this::newcomer).limit(6).toList().parallelStream()
                .map(participant -> participant.join(invitation).statusCode())
                .toList();

        assertThat(statuses).containsOnly(200);
        assertThat(study.groups()).hasSize(1);
        assertThat(researcher.request().get(api("recruiting/invitations.txt")).asString())
                .isEqualTo(links.get(1) + "\n");
    }

    @Test
    void takesBackAbandonedPlacesReplacesTheRejectedAndClosesAtTheTarget() {
        open(ONE_CLIP + """
                groups: [{name: all, scales: [Q], target: 2}]
                allocation: {auto_close: true}
                recruiting: {finished_code: DONE, screened_out_code: OUT}
                """);
        ScriptedParticipant latecomer = newcomer();
        latecomer.join();
        newcomer().begin().rateUntil(1);
        newcomer().begin();
        newcomer().join().then().statusCode(409).body("error", containsString("Every place"));
        latecomer
                .chooseDisplay("anaglyph")
                .then()
                .body("step", equalTo("screened-out"))
                .body("completionCode", equalTo("OUT"));

        rule(1, false);
        assertThat(newcomer().begin().rateUntil(1).getString("completionCode")).isEqualTo("DONE");
        assertThat(state()).isEqualTo("open");
        study.letMinutesPass(31);
        newcomer().begin().rateUntil(1);

        assertThat(state()).isEqualTo("closed");
        assertThat(review.roster().getList("status"))
                .containsExactly("screened-out", "finished", "abandoned", "finished", "finished");
    }

    /** Eight scores of 40 and 60 give 2.365 * 10.69 / sqrt(8) = 8.94, and a ninth of 50 gives 2.306 * 10 / 3 = 7.69. */
    @Test
    void closesOnceTheConfidenceIntervalIsNarrowEnough() {
        open(ONE_CLIP + "allocation: {auto_close: true, interval: 7.7}\n");
        newcomer().begin().rate(0, 100);
        rule(0, false);

        for (int score : List.of(40, 60, 40, 60, 40, 60, 40, 60, 50)) {
            assertThat(state()).isEqualTo("open");
            newcomer().begin().rate(0, score).then().statusCode(200);
        }

        assertThat(state()).isEqualTo("closed");
    }

    @Test
    void erasingLeavesNoMentionInAnyTableAndFreesThePlace() {
        open(ONE_CLIP + """
                questions: [{name: work, question: 'Your work?'}]
                recruiting: {mode: external}
                """);
        ScriptedParticipant participant = newcomer();
        participant.join(Map.of("id", "erase-me-41"));
        participant.answerQuestions(Map.of("work", "Lighthouse keeper"));
        participant.begin().rateUntil(1);
        String pseudonym = review.roster().getString("[0].rater");
        String trial = study.trials("t.id").get(0);
        String personal = pseudonym + "|erase-me-41|Lighthouse keeper";
        assertThat(tablesMentioning(personal)).containsExactlyInAnyOrder("participant", "participant_answer");

        researcher.request().delete(api("participants/" + pseudonym)).then().statusCode(204);

        assertThat(tablesMentioning(personal)).isEmpty();
        assertThat(study.run("select ? from rating where trial_id = " + trial)).isEmpty();
        participant.get("").then().statusCode(404);
        assertThat(study.run("select usable from stimulus_tally join study on study.id = study_id where slug = ?"))
                .containsExactly("0");
    }

    @Test
    void theDesignPageSetsUpInvitationsAndTheParticipantsPageMakesThem() {
        String slug = researcher.create(ONE_CLIP);
        try (Page page = Browsers.signedIn(server)) {
            page.navigate(server.url("/admin/studies/" + slug + "/design"));
            page.getByLabel("Participants come from").selectOption("invitation");
            page.getByLabel("Trap trials").fill("3");
            page.getByLabel("Stimuli per session").fill("20");
            page.getByLabel("Code for finishing").fill("THANKS");
            page.getByLabel("Code when screened out").fill("");
            page.getByLabel("Code for finishing").press("Enter");
            page.getByText("Saved.").waitFor();
            Browsers.screenshot(page, "admin-fieldwork");
            page.navigate(server.url("/admin/studies/" + slug + "/participants"));
            page.getByText("Make invitations").click();
            page.getByText("20 invitations made, 0 used").waitFor();
            Browsers.screenshot(page, "admin-invitations");
        }

        JsonPath design = researcher.study(slug).setRootPath("design");
        assertThat(design.getInt("attention.traps")).isEqualTo(3);
        assertThat(design.getInt("allocation.session_size")).isEqualTo(20);
        assertThat(design.getString("recruiting.finished_code")).isEqualTo("THANKS");
    }

    @Test
    void aPilotNeedsNoIdGivesNoRealCodeAndNeverFillsUp() {
        String slug = researcher.create(ONE_CLIP + """
                groups: [{name: all, scales: [Q], target: 1}]
                allocation: {auto_close: true}
                recruiting: {mode: external, finished_code: REAL, completion_url: 'http://127.0.0.1/back'}
                """);
        researcher.awaitEncoding(slug);
        String pilot =
                researcher.request().post("/api/studies/{slug}/pilots", slug).path("slug");

        assertThat(server.stranger().get("/s/" + pilot).asString()).contains(">pilot<", "Run the pilot again");
        for (int run = 0; run < 2; run++) {
            JsonPath end = new ScriptedParticipant(server, pilot).begin().rateUntil(1);
            assertThat(end.getString("completionCode")).hasSize(10);
            assertThat(end.getString("completionUrl")).isNull();
        }
    }

    @Test
    void keepsGroupsAlikeInAge() {
        open(Researcher.SMALL_STUDY + """
                questions: [{name: age, question: 'Age?', choices: [young, old]}]
                allocation: {match_question: age}
                """);

        for (String age : List.of("young", "old", "young", "old")) {
            ScriptedParticipant participant = newcomer();
            participant.join();
            participant.answerQuestions(Map.of("age", "ancient")).then().statusCode(400);
            participant.answerQuestions(Map.of("age", age));
            participant.begin();
        }

        assertThat(study.groups()).containsExactly("A", "B", "B", "A");
    }

    @Test
    void attentionTrialsLookLikeTheOthersAndStayOutOfTheScores() {
        open(StoredStudy.BARE + "training: []\n" + StoredStudy.TWO_CONDITIONS);
        ScriptedParticipant participant = newcomer().begin();
        List<String> kinds = study.trials("t.kind");
        Set<Map<String, Object>> looks = new HashSet<>();

        for (int position = 0; position < kinds.size(); position++) {
            Map<String, Object> trial = new HashMap<>(participant.state().getMap("trial"));
            trial.keySet().removeAll(List.of("position", "number", "clip"));
            looks.add(trial);
            participant
                    .put("/trials/" + position + "/start", Map.of("attempt", 1))
                    .then()
                    .body("notice", kinds.get(position).equals("TRAP") ? containsString("attention") : nullValue());
            participant.rate(position, kinds.get(position).equals("TEST") ? 77 : 50);
        }
        assertThat(review.roster().getList("paid")).containsExactly(false);
        rule(0, true);

        JsonPath results = researcher.request().get(api("results")).jsonPath();
        assertThat(kinds).hasSize(8);
        assertThat(looks).hasSize(1);
        assertThat(results.getList("scales.Q.stimuli.score", Double.class)).containsExactly(77.0, 77.0);
    }

    private void rule(int participant, boolean usable) {
        researcher
                .request()
                .contentType("application/json")
                .body(Map.of("usable", usable))
                .put(api("participants/" + review.roster().getList("rater").get(participant) + "/ruling"))
                .then()
                .body("usable", equalTo(usable));
    }

    private List<String> tablesMentioning(String pattern) {
        return study.run("""
                with ours as materialized (select oid::regclass::text as name from pg_class
                    where relkind = 'r' and relnamespace = 'public'::regnamespace)
                select name from ours, study
                where slug = ? and query_to_xml('table ' || name, true, false, '')::text ~ '%s'
                """.formatted(pattern));
    }

    private String state() {
        return researcher.study(study.slug()).getString("state");
    }

    private String api(String route) {
        return "/api/studies/" + study.slug() + "/" + route;
    }

    private void open(String studyFile) {
        study = new StoredStudy(server, researcher.openStudy(studyFile));
        review = new ReviewedStudy(researcher, study.slug());
    }

    private ScriptedParticipant newcomer() {
        return new ScriptedParticipant(server, study.slug());
    }
}
