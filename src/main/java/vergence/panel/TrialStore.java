package vergence.panel;

import static java.util.stream.Collectors.joining;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import vergence.study.OpenedStudies;
import vergence.study.Study;

/**
 * Reads and writes a participant and one of their trials, in the caller's transaction. Every trial needs this three
 * times, so it takes one or two statements where Panache takes up to ten.
 */
@Singleton
class TrialStore {
    /** Unattached, and stored only through here. The participant's demographic answers are not read. */
    record LockedTrial(Study study, Participant participant, Trial trial) {}

    record Address(ParticipantLink link, int position) {}

    private static final List<EntityColumn> PARTICIPANT = EntityColumn.of(Participant.class);
    private static final List<EntityColumn> TRIAL = EntityColumn.of(Trial.class);
    private static final List<EntityColumn> SESSION = EntityColumn.of(Session.class);

    /** No more, since the ledger may have changed the rest of the row after it was read here. */
    static final List<EntityColumn> PROGRESS = PARTICIPANT.stream()
            .filter(column -> Set.of(
                            "answered",
                            "counted_answered",
                            "display_fixed",
                            "early_ratings",
                            "active_at",
                            "trial_since")
                    .contains(column.name()))
            .toList();

    static final List<EntityColumn> RECORDED =
            TRIAL.stream().filter(EntityColumn::updatable).toList();

    /** The trial is locked too: after a wait, PostgreSQL reads again only the rows that it locks. */
    private static final String LOCKING =
            "select y.state, " + names("p", PARTICIPANT) + ", " + names("t", TRIAL) + ", " + names("s", SESSION) + """

                    from study y join participant p on p.study_id = y.id
                    join trial t on t.participant_id = p.id and t.position = %s join session s on s.id = t.session_id
                    where y.slug = %s and y.deleted_at is null and p.key_hash = %s for no key update of p, t""";

    static final String LOCK = LOCKING.formatted("?", "?", "?");

    private static final String LOCK_FREE =
            "select found.*, a.n from unnest(?::int[], ?::text[], ?::text[]) with ordinality a(position, slug, key, n), lateral ("
                    + LOCKING.formatted("a.position", "a.slug", "a.key") + " skip locked) found";

    static final String STORE_PROGRESS = update("participant", PROGRESS);
    static final String STORE_RECORDED = update("trial", RECORDED);

    private static final String STORE = "with moved as (" + STORE_PROGRESS + ") " + STORE_RECORDED;

    private static final String STORE_SCORES =
            "insert into rating (trial_id, scale, score) select * from unnest(?::bigint[], ?::text[], ?::float8[])";

    private final OpenedStudies studies;

    TrialStore(OpenedStudies studies) {
        this.studies = studies;
    }

    /** Takes the same lock as {@link Participant#lock}. Empty if there is no such study, participant or trial. */
    Optional<LockedTrial> lock(PlainSql sql, ParticipantLink link, int position) {
        return sql.first(LOCK, this::read, position, link.slug(), link.keyHash());
    }

    /** Leaves out those that are locked already, so it never waits and cannot be part of a deadlock. */
    Map<Address, LockedTrial> lockFree(PlainSql sql, List<Address> addresses) {
        return sql
                .list(
                        LOCK_FREE,
                        row -> Map.entry(addresses.get(row.getInt("n") - 1), read(row)),
                        addresses.stream().mapToInt(Address::position).toArray(),
                        addresses.stream().map(address -> address.link().slug()).toArray(String[]::new),
                        addresses.stream()
                                .map(address -> address.link().keyHash())
                                .toArray(String[]::new))
                .stream()
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** With the scores of those that were just rated. No two may be the same participant's. */
    void store(PlainSql sql, List<LockedTrial> all) {
        sql.runForEach(STORE, all.stream().map(TrialStore::changes).toList());
        List<Long> trials = new ArrayList<>();
        List<String> scales = new ArrayList<>();
        List<Double> scores = new ArrayList<>();
        for (LockedTrial locked : all) {
            locked.trial().scores.forEach((scale, score) -> {
                trials.add(locked.trial().id);
                scales.add(scale);
                scores.add(score);
            });
        }
        if (!scores.isEmpty()) {
            sql.run(
                    STORE_SCORES,
                    trials.toArray(Long[]::new),
                    scales.toArray(String[]::new),
                    scores.toArray(Double[]::new));
        }
    }

    private static List<Object> changes(LockedTrial locked) {
        List<Object> values = new ArrayList<>();
        PROGRESS.forEach(column -> values.add(column.parameter(locked.participant())));
        values.add(locked.participant().id);
        RECORDED.forEach(column -> values.add(column.parameter(locked.trial())));
        values.add(locked.trial().id);
        return values;
    }

    private LockedTrial read(ResultSet row) throws SQLException {
        Participant participant = new Participant();
        Trial trial = new Trial();
        Session session = new Session();
        int next = fill(participant, PARTICIPANT, row, 2);
        next = fill(trial, TRIAL, row, next);
        fill(session, SESSION, row, next);
        trial.session = session;
        return new LockedTrial(
                studies.outline(participant.studyId, Study.State.valueOf(row.getString(1))), participant, trial);
    }

    /** Returns the index of the next column. */
    private static int fill(Object entity, List<EntityColumn> columns, ResultSet row, int first) throws SQLException {
        int index = first;
        for (EntityColumn column : columns) {
            column.fill(entity, row, index++);
        }
        return index;
    }

    private static String names(String table, List<EntityColumn> columns) {
        return columns.stream()
                .map(column -> table + "." + column.name() + " " + table + "_" + column.name())
                .collect(joining(", "));
    }

    private static String update(String table, List<EntityColumn> columns) {
        return columns.stream()
                .map(column -> column.name() + " = ?")
                .collect(joining(", ", "update " + table + " set ", " where id = ?"));
    }
}
