package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;

import io.restassured.path.json.JsonPath;
import java.util.IntSummaryStatistics;
import org.junit.jupiter.api.Test;
import vergence.testing.Researcher;
import vergence.testing.Server;

class TargetsIT {
    private final Server server = Server.shared();
    private final Researcher researcher = server.researcher();

    @Test
    void withShortSessionsATargetCountsRatingsOfEachStimulusOnEveryPage() {
        String slug = researcher.openStudy(
                StoredStudy.TINY + "groups: [{name: all, scales: [Q], target: 4}]\nallocation: {session_size: 8}");
        StoredStudy study = new StoredStudy(server, slug);
        for (int i = 0; i < 4; i++) {
            ScriptedParticipant participant = new ScriptedParticipant(server, slug).begin();
            study.setClipSeconds(0);
            participant.rateUntil(8);
        }
        IntSummaryStatistics stored =
                study.run("""
                select count(t.id) from study y join stimulus m on m.study_id = y.id
                left join trial t on t.stimulus_id = m.id where y.slug = ? and not m.training group by m.id""").stream().mapToInt(Integer::parseInt).summaryStatistics();
        assertThat(stored.getMin()).isLessThan(4);
        String spread = stored.getMin() + " to " + stored.getMax();

        JsonPath group = researcher.study(slug).setRootPath("groups[0].ratings");
        assertThat(group.getInt("fewest")).isEqualTo(stored.getMin());
        assertThat(group.getBoolean("reached")).isFalse();
        assertThat(researcher.request().get("/admin/studies/" + slug).asString())
                .contains(spread + " of 4");
        assertThat(researcher
                        .request()
                        .get("/admin/studies/" + slug + "/results")
                        .asString())
                .contains("4 usable participants, which gives each stimulus " + spread + " of the 4 ratings wanted");
    }
}
