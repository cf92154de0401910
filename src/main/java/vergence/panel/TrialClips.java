package vergence.panel;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import vergence.platform.Problem;
import vergence.study.OpenedStudies;
import vergence.study.Studies;
import vergence.study.Study;

/** Decides whether a participant may have a trial's views now, in a single statement. */
@Singleton
class TrialClips {
    /** The views are given by their recipes, and their files by their ids in the media store. */
    record Granted(String left, String right, String leftMedia, String rightMedia, boolean replay) {}

    private static final String QUERY = """
            select y.id, y.state, p.answered, t.plays, t.flag, m.left_view, m.right_view,
                (select media from encoded_view where recipe = m.left_view),
                (select media from encoded_view where recipe = m.right_view)
            from study y join participant p on p.study_id = y.id
                join trial t on t.participant_id = p.id join stimulus m on m.id = t.stimulus_id
            where y.slug = ? and y.deleted_at is null and p.key_hash = ? and t.position = ?""";

    private record Found(
            long study,
            Study.State state,
            int answered,
            boolean watched,
            String left,
            String right,
            String leftMedia,
            String rightMedia) {}

    private final PlainSql sql;
    private final Studies studies;
    private final OpenedStudies opened;

    TrialClips(PlainSql sql, Studies studies, OpenedStudies opened) {
        this.sql = sql;
        this.studies = studies;
        this.opened = opened;
    }

    /** No further ahead than the next trial, so that nobody can compare the clips before rating them. */
    Granted grant(ParticipantLink link, int position) {
        Found found = sql.first(
                        QUERY,
                        row -> new Found(
                                row.getLong(1),
                                Study.State.valueOf(row.getString(2)),
                                row.getInt(3),
                                Trial.watched(row.getInt(4), row.getString(5)),
                                row.getString(6),
                                row.getString(7),
                                row.getString(8),
                                row.getString(9)),
                        link.slug(),
                        link.keyHash(),
                        position)
                .orElseThrow(() -> missing(link, position));
        if (position > found.answered() + 1) {
            throw Problem.conflict("Trial " + position + " has not been reached yet.");
        }
        boolean replay = opened.outline(found.study(), found.state()).design().replay();
        if (!replay && (found.watched() || position < found.answered())) {
            throw ParticipantActions.playsOnce();
        }
        return new Granted(found.left(), found.right(), found.leftMedia(), found.rightMedia(), replay);
    }

    /** Looking them up refuses an unknown study or participant in its own words. */
    private Problem missing(ParticipantLink link, int position) {
        QuarkusTransaction.joiningExisting().run(() -> Participant.read(studies.get(link.slug()), link));
        return Participant.noTrial(position);
    }
}
