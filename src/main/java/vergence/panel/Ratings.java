package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vergence.study.SessionPlan;
import vergence.study.Study;

/** Reads a study's ratings, for results and exports. */
@ApplicationScoped
public class Ratings {
    /**
     * One score on one scale.
     *
     * @param rater the participant's pseudonym
     * @param session from 1, among the design's sessions; {@code part} is its name
     * @param finished whether the rater rated all their trials
     * @param position from 1, among all the rater's trials but training
     * @param plays how often the clip played through, if the browser said
     * @param droppedFrames in the last of those plays
     * @param kind test, repeat, gold or trap
     * @param usable the rater's data is usable, and this clip did not play badly
     * @param recorded all that the trial recorded, of which the components before it name only a part
     */
    public record Row(
            String rater,
            String group,
            int session,
            boolean finished,
            int position,
            String stimulus,
            String source,
            String condition,
            boolean reference,
            String scale,
            double score,
            String display,
            Instant ratedAt,
            @Nullable Integer plays,
            @Nullable Integer droppedFrames,
            String kind,
            String part,
            boolean usable,
            boolean inexact,
            boolean swapped,
            Playback playback,
            RatingColumn.Values recorded) {

        /** With no value for any {@link RatingColumn}. */
        public Row(
                String rater,
                String group,
                int session,
                boolean finished,
                int position,
                String stimulus,
                String source,
                String condition,
                boolean reference,
                String scale,
                double score,
                String display,
                Instant ratedAt,
                @Nullable Integer plays,
                @Nullable Integer droppedFrames,
                String kind,
                String part,
                boolean usable,
                boolean inexact,
                boolean swapped,
                Playback playback) {
            this(
                    rater,
                    group,
                    session,
                    finished,
                    position,
                    stimulus,
                    source,
                    condition,
                    reference,
                    scale,
                    score,
                    display,
                    ratedAt,
                    plays,
                    droppedFrames,
                    kind,
                    part,
                    usable,
                    inexact,
                    swapped,
                    playback,
                    RatingColumn.Values.NONE);
        }
    }

    /**
     * What the browser said of the clip's last play.
     *
     * @param interruptions plays that began and did not end, as when the page was hidden or reloaded
     * @param flag why the clip played badly
     */
    public record Playback(
            @Nullable Integer lateFrames,
            @Nullable Integer playedMilliseconds,
            @Nullable Integer responseMilliseconds,
            @Nullable Integer width,
            @Nullable Integer height,
            @Nullable Integer interruptions,
            @Nullable Integer focusLosses,
            @Nullable Boolean fullScreen,
            @Nullable String renderer,
            @Nullable String flag) {}

    private static final String QUERY = "select " + RatingColumn.selection() + """
            , p.pseudonym, p.group_name, s.number as session, p.status = 'FINISHED' as finished, t.number,
                m.name, m.source, m.condition, m.reference, r.scale, r.score, lower(t.kind) as kind,
                p.claim = 'USABLE' and t.flag is null as usable
            from participant p
                join trial t on t.participant_id = p.id
                join session s on s.id = t.session_id
                join stimulus m on m.id = t.stimulus_id
                join rating r on r.trial_id = t.id
            where p.study_id = ? and t.kind = any(?::text[])
            order by p.id, t.position, r.scale""";

    private final PlainSql sql;

    Ratings(PlainSql sql) {
        this.sql = sql;
    }

    /** Test ratings only, unusable ones too; by order of joining, then position and scale name. */
    public List<Row> of(Study study) {
        List<Row> rows = new ArrayList<>();
        forEach(study, rows::add);
        return rows;
    }

    /** The same rows in the same order, without holding them all in memory. */
    public void forEach(Study study, Consumer<Row> reader) {
        read(study, reader, "TEST");
    }

    /** With the attention trials, whose scores say nothing about their stimuli. */
    public void forEachOfAnyKind(Study study, Consumer<Row> reader) {
        read(study, reader, "TEST", "REPEAT", "GOLD", "TRAP");
    }

    private void read(Study study, Consumer<Row> reader, String... kinds) {
        List<SessionPlan> plans = study.design().sessionPlans();
        sql.forEach(QUERY, row -> row(row, plans), reader, study.id, kinds);
    }

    private static Row row(ResultSet row, List<SessionPlan> plans) throws SQLException {
        return new Row(
                row.getString("pseudonym"),
                row.getString("group_name"),
                row.getInt("session"),
                row.getBoolean("finished"),
                row.getInt("number"),
                row.getString("name"),
                row.getString("source"),
                row.getString("condition"),
                row.getBoolean("reference"),
                row.getString("scale"),
                row.getDouble("score"),
                row.getString("display"),
                row.getTimestamp("rated_at").toInstant(),
                row.getObject("plays", Integer.class),
                row.getObject("dropped_frames", Integer.class),
                row.getString("kind"),
                plans.get(row.getInt("session") - 1).name(),
                row.getBoolean("usable"),
                row.getBoolean("inexact"),
                row.getBoolean("eyes_swapped"),
                new Playback(
                        row.getObject("late_frames", Integer.class),
                        row.getObject("played_ms", Integer.class),
                        row.getObject("response_ms", Integer.class),
                        row.getObject("width", Integer.class),
                        row.getObject("height", Integer.class),
                        row.getObject("interruptions", Integer.class),
                        row.getObject("focus_losses", Integer.class),
                        row.getObject("full_screen", Boolean.class),
                        row.getString("renderer"),
                        row.getString("flag")),
                RatingColumn.Values.read(row, 1));
    }
}
