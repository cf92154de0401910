package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.Studies;
import vergence.study.Study;

/** What a participant can do. Each step is one transaction, and doing it again changes nothing. */
@ApplicationScoped
@Transactional(dontRollbackOn = {Admission.SecondAttempt.class, ParticipantActions.TooEarly.class})
class ParticipantActions {
    /** A rating that came before its clip could have played. It is counted, so the transaction must commit. */
    static final class TooEarly extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private static final SecureRandom SEEDS = new SecureRandom();

    private final Studies studies;
    private final Admission admission;
    private final Gate gate;
    private final Enrolment enrolment;
    private final AllocationLedger ledger;
    private final Endings endings;
    private final TrialStore trials;
    private final PlainSql sql;

    ParticipantActions(
            Studies studies,
            Admission admission,
            Gate gate,
            Enrolment enrolment,
            AllocationLedger ledger,
            Endings endings,
            TrialStore trials,
            PlainSql sql) {
        this.studies = studies;
        this.admission = admission;
        this.gate = gate;
        this.enrolment = enrolment;
        this.ledger = ledger;
        this.endings = endings;
        this.trials = trials;
        this.sql = sql;
    }

    /** Empty for a newcomer who may join, of whom nothing is stored. */
    Optional<ParticipantState> arrive(ParticipantLink link, Map<String, @Nullable String> query) {
        Study study = studies.get(link.slug());
        return admission.recognise(study, link, query).map(participant -> advance(study, participant, link));
    }

    ParticipantState join(ParticipantLink link, Map<String, @Nullable String> query) {
        Study study = studies.get(link.slug());
        return advance(
                study,
                admission.recognise(study, link, query).orElseGet(() -> admission.admit(study, link, query)),
                link);
    }

    ParticipantState state(ParticipantLink link) {
        Study study = studies.get(link.slug());
        return advance(study, Participant.lock(study, link), link);
    }

    ParticipantState answerQuestions(ParticipantLink link, Map<String, @Nullable String> given) {
        Study study = studies.get(link.slug());
        Participant participant = Participant.lock(study, link);
        Map<String, String> answers = Demographics.checked(study.design().questions(), given);
        if (!participant.questioned) {
            act(study, participant);
            participant.answers.putAll(answers);
            participant.questioned = true;
        }
        return advance(study, participant, link);
    }

    ParticipantState chooseDisplay(ParticipantLink link, @Nullable String display, boolean swapped) {
        Study study = studies.get(link.slug());
        Participant participant = Participant.lock(study, link);
        if (Participant.FLAT_DISPLAY.equals(participant.display)) {
            return advance(study, participant, link);
        }
        List<String> allowed = study.design().viewing().displays();
        if (display == null || !allowed.contains(display)) {
            throw Problem.invalid("'display' must be one of " + String.join(", ", allowed) + ".");
        }
        if (!display.equals(participant.display) || swapped != participant.swapped) {
            if (participant.displayFixed) {
                throw Problem.conflict("The display cannot change once a rating counts.");
            }
            act(study, participant);
            participant.display = display;
            participant.swapped = swapped;
            participant.checked = false;
            if (participant.allocated()) {
                Trial current = participant.trial(participant.answered);
                if (current.kind == Trial.Kind.TRAINING) {
                    current.forgetPlays();
                }
            }
        }
        return advance(study, participant, link);
    }

    /** Takes a step that changes only the participant and their current trial. */
    <T> T take(ParticipantLink link, int position, Function<TrialStore.LockedTrial, T> step) {
        TrialStore.LockedTrial locked = lock(link, position);
        actOn(locked, link);
        T answer = step.apply(locked);
        trials.store(sql, List.of(locked));
        return answer;
    }

    /** The first answer to a trial stands. A later one, from a retry or another tab, is told where to carry on. */
    ParticipantState rate(ParticipantLink link, int position, TrialAnswer answer) {
        TrialStore.LockedTrial locked = lock(link, position);
        Participant participant = locked.participant();
        Map<String, Double> scores = TrialSteps.scores(locked, answer);
        if (position < participant.answered) {
            Study study = studies.get(link.slug());
            return ParticipantState.of(study, Participant.read(study, link), link);
        }
        actOn(locked, link);
        if (!TrialSteps.rate(locked, answer, scores)) {
            participant.earlyRatings++;
            trials.store(sql, List.of(locked));
            throw new TooEarly();
        }
        trials.store(sql, List.of(locked));
        return trials.lock(sql, link, position + 1)
                .map(next -> ParticipantState.of(locked.study(), participant, link, next::trial))
                .orElseGet(() -> finish(link));
    }

    private ParticipantState finish(ParticipantLink link) {
        Study study = studies.get(link.slug());
        Participant participant = Participant.read(study, link);
        endings.finish(study, participant);
        return ParticipantState.of(study, participant, link);
    }

    ParticipantState stop(ParticipantLink link) {
        Study study = studies.get(link.slug());
        Participant participant = Participant.lock(study, link);
        if (participant.status == Participant.Status.ACTIVE) {
            endings.stop(study, participant);
        }
        return ParticipantState.of(study, participant, link);
    }

    /** Possible at any time, also long after the study has closed. */
    ParticipantState withdraw(ParticipantLink link) {
        Study study = studies.get(link.slug());
        Participant participant = Participant.lock(study, link);
        boolean gone = participant.status == Participant.Status.WITHDRAWN;
        return ParticipantState.of(study, gone ? participant : endings.withdraw(study, participant), link);
    }

    /** A place is given only after the checks, so that those who fail them never hold one. */
    private ParticipantState advance(Study study, Participant participant, ParticipantLink link) {
        if (participant.status == Participant.Status.ACTIVE
                && !participant.checked
                && participant.questioned
                && participant.display != null
                && !participant.shutOutOf(study)) {
            Gate.Standing standing = gate.standing(Callers.Caller.of(study, participant));
            participant.checked = standing.status() == Gate.Status.PASSED;
            if (standing.status() == Gate.Status.FAILED) {
                endings.screenOut(study, participant, standing.reason());
            } else if (participant.checked
                    && !participant.allocated()
                    && !enrolment.allocate(study, participant, SEEDS.nextLong())) {
                endings.screenOut(study, participant, "The last place was taken while they did the checks.");
            }
        }
        return ParticipantState.of(study, participant, link);
    }

    private TrialStore.LockedTrial lock(ParticipantLink link, int position) {
        return trials.lock(sql, link, position)
                .orElseThrow(
                        () -> Participant.read(studies.get(link.slug()), link).allocated()
                                ? Participant.noTrial(position)
                                : notReady());
    }

    /** Refuses anyone who is not at work on this very trial. It reads and writes nothing but the locked rows. */
    static void noteAtWork(TrialStore.LockedTrial locked) {
        Participant participant = locked.participant();
        noteActivity(locked.study(), participant);
        if (!participant.checked) {
            throw notReady();
        }
        if (locked.trial().position != participant.answered) {
            throw Problem.conflict("Trial " + participant.answered + " must be rated first.");
        }
    }

    private void actOn(TrialStore.LockedTrial locked, ParticipantLink link) {
        noteAtWork(locked);
        if (locked.participant().claim != AllocationLedger.Claim.HELD) {
            Study study = studies.get(link.slug());
            ledger.claim(study, Participant.read(study, link), AllocationLedger.Claim.HELD);
            // Otherwise this second copy of the participant would later be written over the locked one.
            Participant.flush();
            Participant.getEntityManager().clear();
        }
    }

    /** Someone who comes back takes up their place again, even if it has also been given to another. */
    private void act(Study study, Participant participant) {
        noteActivity(study, participant);
        ledger.claim(study, participant, AllocationLedger.Claim.HELD);
    }

    private static void noteActivity(Study study, Participant participant) {
        if (participant.status != Participant.Status.ACTIVE) {
            throw Problem.conflict("Your part in this study has ended.");
        }
        if (participant.shutOutOf(study)) {
            throw closed();
        }
        participant.activeAt = Instant.now();
    }

    private static Problem notReady() {
        return Problem.conflict("The questions, the choice of a display and the checks come before rating.");
    }

    static Problem closed() {
        return Problem.conflict("This study has closed.");
    }

    static Problem playsOnce() {
        return Problem.conflict("In this study each clip plays only once.");
    }
}
