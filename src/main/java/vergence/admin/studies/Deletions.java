package vergence.admin.studies;

import com.fasterxml.jackson.databind.PropertyNamingStrategies.SnakeCaseStrategy;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import vergence.panel.Roster;
import vergence.study.DeletedStudies;
import vergence.study.Studies;
import vergence.study.Study;
import vergence.study.Uploads;

/** Works out all that goes with a study, so that a researcher is told before it does. */
@ApplicationScoped
class Deletions {
    /** What one study or pilot holds. Those {@code atWork} lose their session. */
    @JsonNaming(SnakeCaseStrategy.class)
    public record Holdings(
            String slug,
            String title,
            boolean pilot,
            boolean open,
            long uploads,
            int participants,
            int atWork,
            long ratings) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record Deletion(Holdings study, List<Holdings> pilots, long keptDays) {}

    @JsonNaming(SnakeCaseStrategy.class)
    public record Deleted(Holdings study, List<Holdings> pilots, Instant keptUntil) {}

    private final Studies studies;
    private final DeletedStudies deleted;
    private final Uploads uploads;
    private final Roster roster;

    Deletions(Studies studies, DeletedStudies deleted, Uploads uploads, Roster roster) {
        this.studies = studies;
        this.deleted = deleted;
        this.uploads = uploads;
        this.roster = roster;
    }

    Deletion of(Study study) {
        return new Deletion(holdings(study), holdings(studies.pilotsOf(study)), DeletedStudies.KEPT.toDays());
    }

    List<Deleted> restorableBy(String account) {
        return deleted.ownedBy(account).stream()
                .map(study -> new Deleted(
                        holdings(study), holdings(deleted.pilotsOf(study)), DeletedStudies.keptUntil(study)))
                .toList();
    }

    private List<Holdings> holdings(List<Study> pilots) {
        return pilots.stream().map(this::holdings).toList();
    }

    private Holdings holdings(Study study) {
        Roster.Totals totals = roster.totals(study);
        return new Holdings(
                study.slug,
                study.design().title(),
                study.pilot,
                study.state == Study.State.OPEN,
                uploads.count(study),
                totals.participants(),
                totals.atWork(),
                totals.ratings());
    }
}
