package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.Study;

/** The decisions on whose data is used and who is paid, and the researcher's say in them. */
@ApplicationScoped
@Transactional
public class Reviews {
    public enum Decision {
        USABLE,
        PAID
    }

    private final Roster roster;
    private final Endings endings;
    private final PlainSql sql;

    Reviews(Roster roster, Endings endings, PlainSql sql) {
        this.roster = roster;
        this.endings = endings;
        this.sql = sql;
    }

    /** In the order of joining. */
    public List<Review> of(Study study) {
        return roster.participants(study).stream().map(Roster.Entry::review).toList();
    }

    /** Changes whenever the usable ratings may have changed. */
    public long version(Study study) {
        return sql.list(
                        "select bit_xor(hashtextextended(id || ':' || revision, 0)) from participant where study_id = ? and revision > 0",
                        row -> row.getLong(1),
                        study.id)
                .get(0);
    }

    /** Replaces any earlier ruling. A decision that is null goes back to the rules. */
    public Roster.Entry overrule(Study given, String pseudonym, @Nullable Boolean usable, @Nullable Boolean paid) {
        Study study = Study.findById(given.id);
        return rule(study, lock(study, pseudonym), usable, paid);
    }

    /**
     * Changes one decision and leaves the other as it stands.
     *
     * @param seen the ruling on this decision that the researcher had before them
     */
    public Roster.Entry overrule(
            Study given, String pseudonym, Decision decision, @Nullable Boolean seen, @Nullable Boolean wanted) {
        Study study = Study.findById(given.id);
        Participant participant = lock(study, pseudonym);
        Boolean standing = decision == Decision.USABLE ? participant.ruledUsable : participant.ruledPaid;
        // A repeat, after an answer that was lost, finds its own ruling.
        if (!Objects.equals(standing, seen) && !Objects.equals(standing, wanted)) {
            throw Problem.conflict("This ruling was changed elsewhere after you loaded the page. Look at it again.");
        }
        return decision == Decision.USABLE
                ? rule(study, participant, wanted, participant.ruledPaid)
                : rule(study, participant, participant.ruledUsable, wanted);
    }

    private Roster.Entry rule(Study study, Participant participant, @Nullable Boolean usable, @Nullable Boolean paid) {
        if (usable != null && participant.status != Participant.Status.FINISHED) {
            throw Problem.conflict("Only the data of someone who has finished can be ruled usable or not.");
        }
        participant.ruledUsable = usable;
        participant.ruledPaid = paid;
        if (participant.status == Participant.Status.FINISHED) {
            endings.settle(study, participant);
        }
        return Roster.entry(study, participant);
    }

    /** Deletes all that is held of a participant, their platform id or invitation included. */
    public void erase(Study given, String pseudonym) {
        Study study = Study.findById(given.id);
        Participant participant = lock(study, pseudonym);
        sql.run(
                "delete from invitation where study_id = ? and token = (select platform_key from participant where id = ?)",
                study.id,
                participant.id);
        endings.erase(study, participant);
    }

    private static Participant lock(Study study, String pseudonym) {
        return Participant.lockWhere(study, "pseudonym", pseudonym)
                .orElseThrow(() -> Participant.noneCalled(pseudonym));
    }
}
