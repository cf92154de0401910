package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import vergence.study.Allocation;
import vergence.study.Design;
import vergence.study.Study;

/** Gives a participant a group and lays out their sessions, in the caller's transaction. */
@ApplicationScoped
class Enrolment {
    private final StimulusCatalogue catalogue;
    private final AllocationLedger ledger;
    private final PlainSql sql;

    Enrolment(StimulusCatalogue catalogue, AllocationLedger ledger, PlainSql sql) {
        this.catalogue = catalogue;
        this.ledger = ledger;
        this.sql = sql;
    }

    /** Returns false, and changes nothing, if every place is taken. */
    boolean allocate(Study study, Participant participant, long seed) {
        // Read before the study is locked, since everyone else who is starting waits for that lock.
        List<CatalogueEntry> items = catalogue.of(study);
        participant.stratum = stratum(study.design().allocation(), participant);
        Optional<String> group = ledger.groupFor(study, participant.stratum);
        group.ifPresent(name -> enrol(study, participant, name, items, seed));
        return group.isPresent();
    }

    private static String stratum(Allocation allocation, Participant participant) {
        String question = allocation.matchQuestion();
        return (question == null ? "" : participant.answers.getOrDefault(question, ""))
                + (allocation.matchDisplay() ? "\n" + participant.display : "");
    }

    /** The order is stored rather than drawn again from the seed, so an upgrade cannot move a session's trials. */
    void enrol(Study study, Participant participant, String group, List<CatalogueEntry> items, long seed) {
        Design design = study.design();
        participant.groupName = group;
        Map<Long, Integer> loads = ledger.loads(study, group);
        for (int i = 0; i < design.sessionPlans().size(); i++) {
            SessionLayout layout =
                    new SessionLayout(design, design.sessionPlans().get(i), items);
            List<SessionLayout.Slot> slots = layout.draw(item -> loads.getOrDefault(item.id(), 0), seed + i);
            if (!slots.isEmpty()) {
                Session session = new Session();
                session.participantId = participant.id;
                session.number = i + 1;
                session.seed = seed + i;
                session.flat = layout.flat();
                session.trainingTrials = (int) slots.stream()
                        .filter(slot -> slot.kind() == Trial.Kind.TRAINING)
                        .count();
                session.persist();
                store(participant, session, slots);
            }
        }
        participant.trialSince = Instant.now();
        ledger.claim(study, participant, AllocationLedger.Claim.HELD);
    }

    private void store(Participant participant, Session session, List<SessionLayout.Slot> slots) {
        sql.run(
                """
                insert into trial (participant_id, session_id, position, number, stimulus_id, kind, label, seconds)
                select ?, ?, ? + place - 1, case when kind = 'TRAINING' then place else place + ? end,
                    stimulus, kind, label, seconds
                from unnest(?::bigint[], ?::text[], ?::int[], ?::float8[])
                    with ordinality slot(stimulus, kind, label, seconds, place)""",
                participant.id,
                session.id,
                participant.trials,
                participant.countedTrials - session.trainingTrials,
                slots.stream().mapToLong(slot -> slot.item().id()).toArray(),
                slots.stream().map(slot -> slot.kind().name()).toArray(String[]::new),
                slots.stream().mapToInt(SessionLayout.Slot::label).toArray(),
                slots.stream().mapToDouble(slot -> slot.item().seconds()).toArray());
        participant.trials += slots.size();
        participant.countedTrials += slots.size() - session.trainingTrials;
    }
}
