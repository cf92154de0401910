package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.Map;
import vergence.panel.Roster;
import vergence.study.Study;

@ApplicationScoped
class Reviews {
    private final Roster roster;

    Reviews(Roster roster) {
        this.roster = roster;
    }

    List<Review> of(Study study) {
        return roster.participants(study).stream().map(each -> {
            boolean done = each.finishedAt() != null;
            return new Review(each.pseudonym(), each.group(), done ? "finished" : "active", done, done, List.of(), false, Map.of());
        }).toList();
    }
}
