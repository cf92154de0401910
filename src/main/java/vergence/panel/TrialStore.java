package vergence.panel;

import jakarta.inject.Singleton;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import vergence.study.OpenedStudies;
import vergence.study.Study;

/**
 * Reads and writes a participant and one of their trials, in the caller's transaction. Every trial needs this three
 * times, so it takes one statement each way where the entity manager takes up to ten in all.
 */
@Singleton
class TrialStore {
    /** Unattached. The participant has only the fields that {@link #LOCK} reads, and is stored only through here. */
    record Turn(Study study, Participant participant, Trial trial) {}

    record Address(ParticipantLink link, int position) {}

    private static final String TRIAL = """
            t.id, t.participant_id, t.position, t.number, t.kind, t.label, t.stimulus_id, t.seconds, t.display,
            t.swapped, t.rated_at, t.response_milliseconds, t.starts, t.plays, t.flag, t.inexact, t.dropped_frames,
            t.late_frames, t.played_milliseconds, t.width, t.height, t.focus_losses, t.full_screen, t.renderer,
            s.number session_number, s.flat, s.training_trials
            """;

    /** The trial is locked too: after a wait, PostgreSQL reads again only the rows that it locks. */
    private static final String LOCKING = "select " + TRIAL + """
            , p.study_id, y.state, p.status, p.claim, p.checked, p.group_name, p.display chosen_display,
                p.swapped chosen_swapped, p.display_fixed, p.trials, p.answered, p.counted_trials, p.counted_answered,
                p.early_ratings, p.active_at, p.trial_since, p.completion_code
            from study y join participant p on p.study_id = y.id
                join trial t on t.participant_id = p.id and t.position = %s join session s on s.id = t.session_id
            where y.slug = %s and p.key_hash = %s for no key update of p, t""";

    static final String LOCK = LOCKING.formatted("?", "?", "?");

    private static final String LOCK_FREE =
            "select a.n, found.* from unnest(?::int[], ?::text[], ?::text[]) with ordinality a(position, slug, key, n), lateral ("
                    + LOCKING.formatted("a.position", "a.slug", "a.key") + " skip locked) found";

    private static final String MOVE = """
            with moved as (update participant set answered = ?, counted_answered = ?, display_fixed = ?,
                early_ratings = ?, active_at = ?, trial_since = ? where id = ?)
            """;

    private static final String NOTE = """
            update trial set display = ?, swapped = ?, rated_at = ?, response_milliseconds = ?, starts = ?, plays = ?,
                flag = ?, inexact = ?, dropped_frames = ?, late_frames = ?, played_milliseconds = ?, width = ?,
                height = ?, focus_losses = ?, full_screen = ?, renderer = ? where id = ?
            """;

    private static final String STORE = MOVE + NOTE;

    static final String STORE_RATING = MOVE + ", noted as (" + NOTE + """
            ), scored as (insert into rating (trial_id, scale, score) select ?, * from unnest(?::text[], ?::float8[]))
            select\s""" + TRIAL
            + "from trial t join session s on s.id = t.session_id where t.participant_id = ? and t.position = ?";

    private static final String SCORES =
            "insert into rating (trial_id, scale, score) select * from unnest(?::bigint[], ?::text[], ?::float8[])";

    private final DataSource database;
    private final OpenedStudies studies;

    TrialStore(DataSource database, OpenedStudies studies) {
        this.database = database;
        this.studies = studies;
    }

    /** Takes the same lock as {@link Participant#lock}. Empty if there is no such study, participant or trial. */
    Optional<Turn> lock(ParticipantLink link, int position) {
        return Rows.first(database, LOCK, this::turn, position, link.slug(), link.keyHash());
    }

    /** Leaves out those that are locked already, so it never waits and cannot be part of a deadlock. */
    Map<Address, Turn> lockFree(Connection connection, List<Address> addresses) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(LOCK_FREE)) {
            Rows.bind(
                    statement,
                    addresses.stream().mapToInt(Address::position).toArray(),
                    addresses.stream().map(address -> address.link().slug()).toArray(String[]::new),
                    addresses.stream().map(address -> address.link().keyHash()).toArray(String[]::new));
            Map<Address, Turn> found = new HashMap<>();
            try (ResultSet row = statement.executeQuery()) {
                while (row.next()) {
                    found.put(addresses.get(row.getInt("n") - 1), turn(row));
                }
            }
            return found;
        }
    }

    /** With the scores of those that were just rated. No two may be the same participant's. */
    void storeAll(Connection connection, List<Turn> all) throws SQLException {
        List<Long> trials = new ArrayList<>();
        List<String> scales = new ArrayList<>();
        List<Double> scores = new ArrayList<>();
        try (PreparedStatement statement = connection.prepareStatement(STORE)) {
            for (Turn turn : all) {
                Rows.bind(statement, changes(turn).toArray());
                statement.addBatch();
                turn.trial().scores.forEach((scale, score) -> {
                    trials.add(turn.trial().id);
                    scales.add(scale);
                    scores.add(score);
                });
            }
            statement.executeBatch();
        }
        if (!scores.isEmpty()) {
            try (PreparedStatement statement = connection.prepareStatement(SCORES)) {
                Rows.bind(
                        statement,
                        trials.toArray(Long[]::new),
                        scales.toArray(String[]::new),
                        scores.toArray(Double[]::new));
                statement.execute();
            }
        }
    }

    void store(Turn turn) {
        Rows.first(database, STORE, row -> true, changes(turn).toArray());
    }

    /** Also stores the trial's scores, and returns the trial after it. */
    Optional<Trial> storeRating(Turn turn) {
        Trial trial = turn.trial();
        List<Object> values = changes(turn);
        Collections.addAll(
                values,
                trial.id,
                trial.scores.keySet().toArray(String[]::new),
                trial.scores.values().stream().mapToDouble(Double::doubleValue).toArray(),
                trial.participantId,
                trial.position + 1);
        return Rows.first(database, STORE_RATING, TrialStore::trial, values.toArray());
    }

    private static List<Object> changes(Turn turn) {
        Participant p = turn.participant();
        Trial t = turn.trial();
        return new ArrayList<>(Arrays.asList(
                p.answered,
                p.countedAnswered,
                p.displayFixed,
                p.earlyRatings,
                stamp(p.activeAt),
                stamp(p.trialSince),
                p.id,
                Rows.orNull(t.display, Types.VARCHAR),
                t.swapped,
                stamp(t.ratedAt),
                Rows.orNull(t.responseMilliseconds, Types.INTEGER),
                t.starts,
                t.plays,
                Rows.orNull(t.flag, Types.VARCHAR),
                t.inexact,
                Rows.orNull(t.droppedFrames, Types.INTEGER),
                Rows.orNull(t.lateFrames, Types.INTEGER),
                Rows.orNull(t.playedMilliseconds, Types.INTEGER),
                Rows.orNull(t.width, Types.INTEGER),
                Rows.orNull(t.height, Types.INTEGER),
                Rows.orNull(t.focusLosses, Types.INTEGER),
                Rows.orNull(t.fullScreen, Types.BOOLEAN),
                Rows.orNull(t.renderer, Types.VARCHAR),
                t.id));
    }

    private static @Nullable OffsetDateTime stamp(@Nullable Instant time) {
        return time == null ? null : time.atOffset(ZoneOffset.UTC);
    }

    private Turn turn(ResultSet row) throws SQLException {
        return new Turn(
                studies.outline(row.getLong("study_id"), Study.State.valueOf(row.getString("state"))),
                participant(row),
                trial(row));
    }

    private static Participant participant(ResultSet row) throws SQLException {
        Participant participant = new Participant();
        participant.id = row.getLong("participant_id");
        participant.status = Participant.Status.valueOf(row.getString("status"));
        participant.claim = AllocationLedger.Claim.valueOf(row.getString("claim"));
        participant.completionCode = row.getString("completion_code");
        // Nobody has trials before they have passed the questions.
        participant.questioned = true;
        participant.checked = row.getBoolean("checked");
        participant.groupName = row.getString("group_name");
        participant.display = row.getString("chosen_display");
        participant.swapped = row.getBoolean("chosen_swapped");
        participant.displayFixed = row.getBoolean("display_fixed");
        participant.trials = row.getInt("trials");
        participant.answered = row.getInt("answered");
        participant.countedTrials = row.getInt("counted_trials");
        participant.countedAnswered = row.getInt("counted_answered");
        participant.earlyRatings = row.getInt("early_ratings");
        participant.activeAt = row.getObject("active_at", OffsetDateTime.class).toInstant();
        participant.trialSince =
                row.getObject("trial_since", OffsetDateTime.class).toInstant();
        return participant;
    }

    private static Trial trial(ResultSet row) throws SQLException {
        Trial trial = new Trial();
        trial.id = row.getLong("id");
        trial.participantId = row.getLong("participant_id");
        trial.position = row.getInt("position");
        trial.number = row.getInt("number");
        trial.kind = Trial.Kind.valueOf(row.getString("kind"));
        trial.label = row.getInt("label");
        trial.stimulusId = row.getLong("stimulus_id");
        trial.seconds = row.getDouble("seconds");
        trial.display = row.getString("display");
        trial.swapped = row.getBoolean("swapped");
        OffsetDateTime ratedAt = row.getObject("rated_at", OffsetDateTime.class);
        trial.ratedAt = ratedAt == null ? null : ratedAt.toInstant();
        trial.responseMilliseconds = row.getObject("response_milliseconds", Integer.class);
        trial.starts = row.getInt("starts");
        trial.plays = row.getInt("plays");
        trial.flag = row.getString("flag");
        trial.inexact = row.getBoolean("inexact");
        trial.droppedFrames = row.getObject("dropped_frames", Integer.class);
        trial.lateFrames = row.getObject("late_frames", Integer.class);
        trial.playedMilliseconds = row.getObject("played_milliseconds", Integer.class);
        trial.width = row.getObject("width", Integer.class);
        trial.height = row.getObject("height", Integer.class);
        trial.focusLosses = row.getObject("focus_losses", Integer.class);
        trial.fullScreen = row.getObject("full_screen", Boolean.class);
        trial.renderer = row.getString("renderer");
        trial.session = new Session();
        trial.session.number = row.getInt("session_number");
        trial.session.flat = row.getBoolean("flat");
        trial.session.trainingTrials = row.getInt("training_trials");
        return trial;
    }
}
