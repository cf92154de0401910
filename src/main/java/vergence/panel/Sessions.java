package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.platform.Secrets;
import vergence.study.Design;
import vergence.study.Stimulus;
import vergence.study.Studies;
import vergence.study.Study;
import vergence.study.View;

/** What a participant can do. Each step is one transaction, and doing it again changes nothing. */
@ApplicationScoped
@Transactional
class Sessions {
    static final List<String> DISPLAYS = List.of("anaglyph", "side-by-side");

    private static final int PSEUDONYM_LENGTH = 8;
    private static final SecureRandom SEEDS = new SecureRandom();

    record Views(View left, View right) {}

    private final Studies studies;
    private final Roster roster;
    private final Enrolment enrolment;

    Sessions(Studies studies, Roster roster, Enrolment enrolment) {
        this.studies = studies;
        this.roster = roster;
        this.enrolment = enrolment;
    }

    SessionState join(SessionLink link) {
        Study study = studies.get(link.slug());
        // One at a time in each study, so that each newcomer's group is chosen knowing of all before them.
        Study.getEntityManager().refresh(study, LockModeType.PESSIMISTIC_WRITE);
        Participant participant = find(study, link, LockModeType.NONE).orElseGet(() -> enrol(study, link));
        return SessionState.of(study, participant, Session.of(participant), link);
    }

    private Participant enrol(Study study, SessionLink link) {
        if (study.simulated) {
            throw Problem.conflict("This study is simulated, and takes no real participants.");
        }
        if (study.state != Study.State.OPEN) {
            throw study.state == Study.State.DRAFT ? Problem.conflict("This study has not opened yet.") : closed();
        }
        String group = GroupBalance.neediest(roster.groups(study));
        Participant participant = enrolment.admit(study, group, "p-" + Secrets.token(PSEUDONYM_LENGTH), link.keyHash());
        enrolment.startSession(study, participant, SEEDS.nextLong());
        return participant;
    }

    SessionState state(SessionLink link) {
        Study study = studies.get(link.slug());
        Participant participant = get(study, link, LockModeType.NONE);
        return SessionState.of(study, participant, Session.of(participant), link);
    }

    SessionState chooseDisplay(SessionLink link, @Nullable String display) {
        if (display == null || !DISPLAYS.contains(display)) {
            throw Problem.invalid("'display' must be one of " + String.join(", ", DISPLAYS) + ".");
        }
        Study study = studies.get(link.slug());
        Participant participant = get(study, link, LockModeType.PESSIMISTIC_WRITE);
        Session session = Session.of(participant);
        if (!display.equals(session.display)) {
            if (session.shutOutOf(study)) {
                throw closed();
            }
            if (session.displayFixed()) {
                throw Problem.conflict("The display cannot change once a rating counts.");
            }
            session.display = display;
            session.activeAt = Instant.now();
        }
        return SessionState.of(study, participant, session, link);
    }

    /** The first answer to a trial stands. A later one, from a retry or another tab, is told where to carry on. */
    SessionState rate(SessionLink link, int position, Answer answer) {
        Study study = studies.get(link.slug());
        Participant participant = get(study, link, LockModeType.PESSIMISTIC_WRITE);
        Session session = Session.of(participant);
        requireTrial(session, position);
        Design design = study.design();
        Map<String, Double> scores =
                answer.checkedScores(design.group(participant.groupName).scales(), design.rating());
        if (position >= session.answered) {
            if (session.shutOutOf(study)) {
                throw closed();
            }
            if (session.display == null) {
                throw Problem.conflict("Choose a display before rating.");
            }
            if (position > session.answered) {
                throw Problem.conflict("Trial " + session.answered + " must be rated first.");
            }
            Trial trial = session.trial(position);
            answer.notePlayback(trial);
            session.record(trial, scores, Instant.now());
        }
        return SessionState.of(study, participant, session, link);
    }

    /** No further ahead than the next trial, so that nobody can compare the clips before rating them. */
    Views views(SessionLink link, int position) {
        Session session = Session.of(get(studies.get(link.slug()), link, LockModeType.NONE));
        requireTrial(session, position);
        if (position > session.answered + 1) {
            throw Problem.conflict("Trial " + position + " has not been reached yet.");
        }
        Stimulus stimulus = session.trial(position).stimulus;
        return new Views(stimulus.leftView, stimulus.rightView);
    }

    private static void requireTrial(Session session, int position) {
        if (position < 0 || position >= session.trials) {
            throw Problem.notFound("The session has no trial " + position + ".");
        }
    }

    /** A lock on the participant puts their requests in line; the session must be read only after it is held. */
    private static Participant get(Study study, SessionLink link, LockModeType lock) {
        return find(study, link, lock).orElseThrow(() -> Problem.notFound("There is no such session in this study."));
    }

    private static Optional<Participant> find(Study study, SessionLink link, LockModeType lock) {
        return Participant.<Participant>find("studyId = ?1 and keyHash = ?2", study.id, link.keyHash())
                .withLock(lock)
                .singleResultOptional();
    }

    private static Problem closed() {
        return Problem.conflict("This study has closed.");
    }
}
