package vergence.panel;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vergence.study.Design;
import vergence.study.Question;
import vergence.study.RatingKind;
import vergence.study.Study;

/**
 * All that a participant's browser is told. A trial is known only by its position, so nothing here can tell one
 * stimulus from another, or an attention trial from the rest.
 *
 * @param step questions, display, checks or trial; and at the end done, screened-out, stopped, withdrawn or closed
 * @param nextClip to fetch while the current trial is watched and rated
 */
record ParticipantState(
        String step,
        @Nullable String display,
        boolean swapped,
        boolean displayFixed,
        List<String> displays,
        RatingKind rating,
        boolean replay,
        double greySeconds,
        double breakMinutes,
        List<Question> questions,
        List<ScaleWording> scales,
        @Nullable CurrentSession session,
        @Nullable CurrentTrial trial,
        @Nullable String nextClip,
        @Nullable String completionCode,
        @Nullable String completionUrl) {

    record ScaleWording(String name, String title, String question, List<String> labels) {}

    record CurrentSession(int number, int of, String instructions, boolean flat) {}

    /** {@code number} and {@code of} count within the session's training, or else among all the other trials. */
    record CurrentTrial(
            int position,
            boolean training,
            int number,
            int of,
            @Nullable String caption,
            String clip,
            double seconds,
            int starts,
            int plays,
            boolean watched) {}

    static ParticipantState of(Study study, Participant participant, ParticipantLink link) {
        return of(study, participant, link, () -> participant.trial(participant.answered));
    }

    static ParticipantState of(Study study, Participant participant, ParticipantLink link, Supplier<Trial> current) {
        Design design = study.design();
        String step = step(study, participant);
        Trial trial = step.equals("trial") ? current.get() : null;
        int next = participant.answered + 1;
        Optional<String> code = participant.earnedCode(study);
        String id = Objects.requireNonNullElse(participant.platformId, "");
        return new ParticipantState(
                step,
                participant.display,
                participant.swapped,
                participant.displayFixed,
                design.viewing().displays(),
                design.rating(),
                design.replay(),
                design.greySeconds(),
                design.attention().breakMinutes(),
                step.equals("questions") ? design.questions() : List.of(),
                participant.allocated() ? scales(design, participant.groupName) : List.of(),
                trial == null ? null : currentSession(design, trial.session),
                trial == null ? null : currentTrial(participant, trial, link),
                trial != null && next < participant.trials ? link.clip(next) : null,
                code.orElse(null),
                code.flatMap(earned -> Admission.recruiting(study).returnAddress(earned, id))
                        .orElse(null));
    }

    private static String step(Study study, Participant participant) {
        if (participant.status != Participant.Status.ACTIVE) {
            return participant.status == Participant.Status.FINISHED ? "done" : participant.status.id();
        }
        if (participant.shutOutOf(study)) {
            return "closed";
        }
        if (!participant.questioned) {
            return "questions";
        }
        if (participant.display == null) {
            return "display";
        }
        return participant.checked ? "trial" : "checks";
    }

    private static List<ScaleWording> scales(Design design, String group) {
        return design.scalesOf(design.group(group)).stream()
                .map(scale -> new ScaleWording(scale.name(), scale.title(), scale.question(), scale.labels()))
                .toList();
    }

    private static CurrentSession currentSession(Design design, Session session) {
        return new CurrentSession(
                session.number,
                design.sessionPlans().size(),
                design.sessionPlans().get(session.number - 1).instructions().strip(),
                session.flat);
    }

    private static CurrentTrial currentTrial(Participant participant, Trial trial, ParticipantLink link) {
        boolean training = trial.kind == Trial.Kind.TRAINING;
        return new CurrentTrial(
                trial.position,
                training,
                trial.number,
                training ? trial.session.trainingTrials : participant.countedTrials,
                training ? trial.stimulus().caption : null,
                link.clip(trial.position),
                trial.seconds,
                trial.starts,
                trial.plays,
                trial.watched());
    }
}
