package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.Studies;
import vergence.study.Study;
import vergence.study.View;

/** Tells the routes beneath a session's address who is calling, and what they may see. */
@ApplicationScoped
@Transactional
public class Callers {
    public record Caller(
            Study study,
            long participantId,
            String pseudonym,
            @Nullable String display,
            boolean swapped) {
        static Caller of(Study study, Participant participant) {
            return new Caller(study, participant.id, participant.pseudonym, participant.display, participant.swapped);
        }
    }

    public record Views(View left, View right, boolean replay) {}

    private final Studies studies;
    private final TrialClips clips;

    Callers(Studies studies, TrialClips clips) {
        this.clips = clips;
        this.studies = studies;
    }

    /** Holds the participant until the caller's transaction ends, and counts as a sign of life. */
    public Caller lock(String slug, String key) {
        Study study = studies.get(slug);
        Participant participant = Participant.lock(study, new ParticipantLink(slug, key));
        if (participant.status == Participant.Status.WITHDRAWN) {
            throw Problem.conflict("You have withdrawn from this study.");
        }
        if (participant.status == Participant.Status.ACTIVE && !participant.shutOutOf(study)) {
            participant.activeAt = Instant.now();
        }
        return Caller.of(study, participant);
    }

    /** Refused whenever the views themselves would be. */
    public Views views(String slug, String key, int position) {
        TrialClips.Granted recipes = clips.grant(new ParticipantLink(slug, key), position);
        return new Views(View.findById(recipes.left()), View.findById(recipes.right()), recipes.replay());
    }
}
