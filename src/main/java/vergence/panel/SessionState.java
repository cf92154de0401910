package vergence.panel;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.study.Design;
import vergence.study.RatingKind;
import vergence.study.Study;

/**
 * All that a participant's browser is told. A trial is known only by its position, so nothing here can tell one
 * stimulus from another.
 *
 * @param step one of display, trial, done and closed
 * @param nextClip to fetch while the current trial is watched and rated
 */
record SessionState(
        String step,
        @Nullable String display,
        boolean displayFixed,
        RatingKind rating,
        boolean replay,
        List<Question> scales,
        @Nullable CurrentTrial trial,
        @Nullable String nextClip,
        @Nullable String completionCode) {

    record Question(String name, String title, String question, List<String> labels) {}

    /** {@code number} and {@code of} count within training, or within the trials that follow it. */
    record CurrentTrial(
            int position,
            boolean training,
            int number,
            int of,
            @Nullable String caption,
            String clip) {}

    static SessionState of(Study study, Participant participant, Session session, SessionLink link) {
        Design design = study.design();
        boolean running = !session.finished() && !session.shutOutOf(study);
        int next = session.answered + 1;
        return new SessionState(
                step(session, running),
                session.display,
                session.displayFixed(),
                design.rating(),
                design.replay(),
                design.scalesOf(design.group(participant.groupName)).stream()
                        .map(scale -> new Question(scale.name(), scale.title(), scale.question(), scale.labels()))
                        .toList(),
                running ? currentTrial(session, link) : null,
                running && next < session.trials ? link.clip(next) : null,
                session.finished() ? participant.completionCode : null);
    }

    private static String step(Session session, boolean running) {
        if (running) {
            return session.display == null ? "display" : "trial";
        }
        return session.finished() ? "done" : "closed";
    }

    private static CurrentTrial currentTrial(Session session, SessionLink link) {
        int position = session.answered;
        int training = session.trainingTrials;
        if (position < training) {
            String caption = session.trial(position).stimulus.caption;
            return new CurrentTrial(position, true, position + 1, training, caption, link.clip(position));
        }
        return new CurrentTrial(
                position, false, position - training + 1, session.trials - training, null, link.clip(position));
    }
}
