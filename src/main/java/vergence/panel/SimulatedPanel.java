package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import vergence.platform.Problem;
import vergence.study.RatingKind;
import vergence.study.Stimulus;
import vergence.study.Study;

/** Gives a simulated study made-up ratings, so that results can be explored before anyone has taken part. */
@ApplicationScoped
public class SimulatedPanel {
    /** In each group this rater answers at random, for the screens to find. */
    private static final int CARELESS_RATER = 7;

    private final Roster roster;
    private final Enrolment enrolment;
    private final StimulusCatalogue catalogue;
    private final Endings endings;

    SimulatedPanel(Roster roster, Enrolment enrolment, StimulusCatalogue catalogue, Endings endings) {
        this.catalogue = catalogue;
        this.endings = endings;
        this.roster = roster;
        this.enrolment = enrolment;
    }

    /** Fills each group of an opened study to its target. The same seed gives the same scores; a full group is left. */
    @Transactional
    public void fill(Study given, long seed) {
        if (!given.simulated) {
            throw Problem.conflict("Only a study that is marked as simulated can take simulated ratings.");
        }
        Study study = Study.findById(given.id, LockModeType.PESSIMISTIC_WRITE);
        if (study.state == Study.State.DRAFT) {
            throw Problem.conflict("Open the study before filling it: a draft's stimuli can still change.");
        }
        List<CatalogueEntry> items = catalogue.of(study);
        Random seeds = new Random(seed);
        for (Roster.GroupCount group : roster.groups(study)) {
            for (int number = group.started() + 1; number <= group.target(); number++) {
                String pseudonym = String.format(Locale.ROOT, "simulated-%s-%02d", group.group(), number);
                // No key hashes to a pseudonym, so no browser can enter these sessions.
                Participant participant = Participant.newcomer(study, pseudonym, pseudonym);
                participant.display = study.design().viewing().displays().get(0);
                participant.persist();
                enrolment.enrol(study, participant, group.group(), items, seeds.nextLong());
                take(study, participant, new SimulatedRater(seeds.nextLong(), number == CARELESS_RATER));
                endings.finish(study, participant);
            }
        }
    }

    private static void take(Study study, Participant participant, SimulatedRater rater) {
        RatingKind kind = study.design().rating();
        for (Trial trial : Trial.allOf(participant)) {
            Stimulus stimulus = trial.stimulus();
            var seen = new SimulatedRater.Seen(
                    stimulus.source, stimulus.leftView.psnr, stimulus.rightView.psnr, stimulus.flat);
            Map<String, Double> scores = new HashMap<>();
            for (String scale : study.design().group(participant.groupName).scales()) {
                boolean trap = trial.kind == Trial.Kind.TRAP;
                scores.put(scale, trap ? AttentionTraps.score(kind, trial.label) : rater.rate(seen, scale, kind));
            }
            participant.record(trial, scores, Instant.now());
        }
    }
}
