package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import vergence.platform.Secrets;
import vergence.study.Stimuli;
import vergence.study.Stimulus;
import vergence.study.Study;

/** Stores a new participant and lays out their session, in the caller's transaction. */
@ApplicationScoped
class Enrolment {
    private static final int COMPLETION_CODE_LENGTH = 10;

    private final Stimuli stimuli;

    Enrolment(Stimuli stimuli) {
        this.stimuli = stimuli;
    }

    Participant admit(Study study, String group, String pseudonym, String keyHash) {
        Participant participant = new Participant();
        participant.studyId = study.id;
        participant.groupName = group;
        participant.pseudonym = pseudonym;
        participant.keyHash = keyHash;
        participant.completionCode = Secrets.token(COMPLETION_CODE_LENGTH).toUpperCase(Locale.ROOT);
        participant.consentedAt = Instant.now();
        participant.persist();
        return participant;
    }

    /** The order is stored rather than drawn again from the seed, so an upgrade cannot move a session's trials. */
    Session startSession(Study study, Participant participant, long seed) {
        List<Stimulus> training = stimuli.forTraining(study);
        List<Stimulus> order = new ArrayList<>(training);
        order.addAll(TrialOrder.shuffle(stimuli.forTrials(study), stimulus -> stimulus.source, seed));

        Session session = new Session();
        session.participantId = participant.id;
        session.number = 1;
        session.seed = seed;
        session.trainingTrials = training.size();
        session.trials = order.size();
        session.startedAt = participant.consentedAt;
        session.activeAt = participant.consentedAt;
        session.persist();
        for (int position = 0; position < order.size(); position++) {
            Trial trial = new Trial();
            trial.sessionId = session.id;
            trial.position = position;
            trial.stimulus = order.get(position);
            trial.persist();
        }
        return session;
    }
}
