package vergence.panel;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vergence.study.Design;

/** What starting, playing and rating do to a locked trial, in memory. The caller stores it. */
final class TrialSteps {
    /** The notice is to be shown when the clip has ended. */
    record Started(@Nullable String notice) {}

    record Played(@Nullable String playAgainBecause) {}

    private TrialSteps() {}

    /** A trap's instruction is given only here, so that until its clip starts it is like any other trial. */
    static Started start(TrialStore.LockedTrial locked, int attempt) {
        Design design = locked.study().design();
        Participant participant = locked.participant();
        Trial trial = locked.trial();
        if (trial.watched() && !design.replay()) {
            throw ParticipantActions.playsOnce();
        }
        if (trial.starts == 0) {
            participant.trialSince = Instant.now();
        }
        trial.starts = Math.max(trial.starts, attempt);
        return new Started(
                trial.kind == Trial.Kind.TRAP
                        ? AttentionTraps.instruction(
                                design.scalesOf(design.group(participant.groupName))
                                        .get(0),
                                trial.label)
                        : null);
    }

    static Played played(TrialStore.LockedTrial locked, TrialAnswer report) {
        Trial trial = locked.trial();
        report.notePlayback(trial, locked.study().design().attention());
        return new Played(trial.watched() ? null : trial.flag);
    }

    static Map<String, Double> scores(TrialStore.LockedTrial locked, TrialAnswer answer) {
        Design design = locked.study().design();
        return answer.checkedScores(design.group(locked.participant().groupName).scales(), design.rating());
    }

    /** Changes nothing and gives false if the clip cannot have played yet. */
    static boolean rate(TrialStore.LockedTrial locked, TrialAnswer answer, Map<String, Double> scores) {
        Participant participant = locked.participant();
        Trial trial = locked.trial();
        Instant now = Instant.now();
        if (Duration.between(participant.trialSince, now).toMillis() < Math.floor(trial.seconds * 1000)) {
            return false;
        }
        answer.notePlayback(trial, locked.study().design().attention());
        participant.record(trial, scores, now);
        return true;
    }

    /** Empty where more than the two trials is needed: to count an early rating, or for a training clip's caption. */
    static Optional<ParticipantState> rateBefore(
            Trial next, TrialStore.LockedTrial locked, TrialAnswer answer, ParticipantLink link) {
        return next.kind != Trial.Kind.TRAINING && rate(locked, answer, scores(locked, answer))
                ? Optional.of(ParticipantState.of(locked.study(), locked.participant(), link, () -> next))
                : Optional.empty();
    }
}
