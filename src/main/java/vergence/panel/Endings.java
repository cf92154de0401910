package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import vergence.study.Design;
import vergence.study.Study;

/** The ways in which taking part ends. The caller holds the participant's lock. */
@ApplicationScoped
class Endings {
    private final AllocationLedger ledger;

    Endings(AllocationLedger ledger) {
        this.ledger = ledger;
    }

    void finish(Study study, Participant participant) {
        Design design = study.design();
        List<String> scales = design.group(participant.groupName).scales();
        List<AttentionVerdict.Rated> rated = Trial.allOf(participant).stream()
                .filter(trial -> trial.kind != Trial.Kind.TRAINING)
                .map(trial -> new AttentionVerdict.Rated(
                        trial.kind,
                        trial.session.number,
                        trial.stimulusId,
                        trial.label,
                        scales.stream()
                                .map(scale -> Objects.requireNonNull(trial.scores.get(scale)))
                                .toList(),
                        trial.responseMilliseconds,
                        trial.disturbed()))
                .toList();
        AttentionVerdict verdict =
                AttentionVerdict.of(rated, participant.earlyRatings, design.attention(), design.rating());
        end(study, participant, Participant.Status.FINISHED, verdict);
    }

    void screenOut(Study study, Participant participant, String reason) {
        end(study, participant, Participant.Status.SCREENED_OUT, AttentionVerdict.unfinished(reason));
    }

    void stop(Study study, Participant participant) {
        end(study, participant, Participant.Status.STOPPED, AttentionVerdict.unfinished("Chose to stop."));
    }

    /** Deleting the row takes with it everything that any table holds of the person. */
    void erase(Study study, Participant participant) {
        ledger.claim(study, participant, AllocationLedger.Claim.NONE);
        participant.delete();
        Participant.flush();
    }

    /** Leaves only enough to pay them, and to know them if they come again. */
    Participant withdraw(Study study, Participant participant) {
        erase(study, participant);
        Participant trace = Participant.newcomer(study, participant.pseudonym, participant.keyHash);
        trace.completionCode = participant.completionCode;
        trace.identify(participant.platformId);
        trace.consentedAt = participant.consentedAt;
        trace.ruledPaid = participant.ruledPaid;
        AttentionVerdict verdict = new AttentionVerdict(false, participant.judgedPaid, List.of("Withdrew their data."));
        end(study, trace, Participant.Status.WITHDRAWN, verdict);
        trace.persist();
        return trace;
    }

    private void end(Study study, Participant participant, Participant.Status status, AttentionVerdict verdict) {
        participant.status = status;
        participant.endedAt = Instant.now();
        participant.judgedUsable = verdict.usable();
        participant.judgedPaid = verdict.paid();
        participant.reasons = String.join("\n", verdict.reasons());
        settle(study, participant);
    }

    /** Brings the ledger in line with what has been decided about someone who has ended. */
    void settle(Study study, Participant participant) {
        participant.revision++;
        ledger.claim(
                study, participant, participant.usable() ? AllocationLedger.Claim.USABLE : AllocationLedger.Claim.NONE);
    }
}
