package vergence.panel.checks;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.Tuple;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import vergence.study.Study;

/** What the checks found, for export. */
@ApplicationScoped
@Transactional
public class CheckResults {
    /**
     * One answered round. A check may take several, and the last on a display is the one that stands for it.
     *
     * @param check its key in the study file
     * @param outcome passed, failed, reversed or skipped
     */
    public record Row(
            String pseudonym,
            String check,
            int round,
            String display,
            boolean swapped,
            String outcome,
            Instant answeredAt,
            SortedMap<String, Double> measures) {}

    /** By participant in order of joining, and then by time. Those who were screened out are included. */
    public List<Row> of(Study study) {
        return Round.getEntityManager().createQuery("""
                        select r, p.pseudonym from CheckRound r join Participant p on p.id = r.participantId
                        left join fetch r.measures
                        where p.studyId = ?1 and r.outcome is not null order by p.id, r.answeredAt""", Tuple.class).setParameter(1, study.id).getResultList().stream()
                .map(found -> row(found.get(0, Round.class), found.get(1, String.class)))
                .distinct()
                .toList();
    }

    private static Row row(Round round, String pseudonym) {
        return new Row(
                pseudonym,
                round.kind.id(),
                round.number,
                round.display,
                round.swapped,
                Objects.requireNonNull(round.outcome).id(),
                Objects.requireNonNull(round.answeredAt),
                new TreeMap<>(round.measures));
    }
}
