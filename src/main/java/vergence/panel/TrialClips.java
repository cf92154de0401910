package vergence.panel;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.util.Locale;
import javax.sql.DataSource;
import vergence.platform.Problem;
import vergence.study.OpenedStudies;
import vergence.study.Studies;
import vergence.study.Study;

/** Decides whether a participant may have a trial's views now. Every download asks, so it takes a single statement. */
@Singleton
class TrialClips {
    /** The column of the two views that is wanted. */
    enum Part {
        RECIPE,
        MEDIA,
        FRAME_INDEX;

        private final String query = """
                select y.id, y.state, p.answered, t.plays, t.flag,
                    (select %1$s from encoded_view where recipe = m.left_view),
                    (select %1$s from encoded_view where recipe = m.right_view)
                from study y join participant p on p.study_id = y.id
                    join trial t on t.participant_id = p.id join stimulus m on m.id = t.stimulus_id
                where y.slug = ? and p.key_hash = ? and t.position = ?""".formatted(name().toLowerCase(Locale.ROOT));
    }

    record Granted(String left, String right, boolean replay) {}

    private record Found(long study, Study.State state, int answered, boolean watched, String left, String right) {}

    private final DataSource database;
    private final Studies studies;
    private final OpenedStudies opened;

    TrialClips(DataSource database, Studies studies, OpenedStudies opened) {
        this.database = database;
        this.studies = studies;
        this.opened = opened;
    }

    /** No further ahead than the next trial, so that nobody can compare the clips before rating them. */
    Granted grant(SessionLink link, int position, Part part) {
        Found found = Rows.first(
                        database,
                        part.query,
                        row -> new Found(
                                row.getLong(1),
                                Study.State.valueOf(row.getString(2)),
                                row.getInt(3),
                                Trial.watched(row.getInt(4), row.getString(5)),
                                row.getString(6),
                                row.getString(7)),
                        link.slug(),
                        link.keyHash(),
                        position)
                .orElseThrow(() -> missing(link, position));
        if (position > found.answered() + 1) {
            throw Problem.conflict("Trial " + position + " has not been reached yet.");
        }
        boolean replay = opened.outline(found.study(), found.state()).design().replay();
        if (!replay && (found.watched() || position < found.answered())) {
            throw Sessions.playsOnce();
        }
        return new Granted(found.left(), found.right(), replay);
    }

    /** Looking them up refuses an unknown study or participant in its own words. */
    private Problem missing(SessionLink link, int position) {
        QuarkusTransaction.joiningExisting().run(() -> Participant.read(studies.get(link.slug()), link));
        return Participant.noTrial(position);
    }
}
