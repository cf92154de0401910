package vergence.panel.checks;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.awt.image.BufferedImage;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import vergence.panel.Callers;
import vergence.panel.Callers.Caller;
import vergence.panel.Gate;
import vergence.platform.Problem;
import vergence.study.Checks;

/** Sets and marks a participant's rounds. Each step is one transaction, and doing it again changes nothing. */
@ApplicationScoped
@Transactional
class RoundActions implements Gate {
    private static final SecureRandom RANDOM = new SecureRandom();

    /** The size is that of one view of the clips, from which the browser works out their height on its screen. */
    record Overview(boolean pending, boolean swapped, int width, int height) {}

    /**
     * The round to take now.
     *
     * @param previous the outcome that made it necessary, if it is a further try
     * @param flat for the 2D-or-3D question, which of the plays show both eyes the same view
     */
    record Task(
            String check,
            int round,
            boolean required,
            @Nullable String previous,
            int items,
            List<Boolean> flat,
            RoundExaminer.Guidance guidance) {}

    /** No task is left once the checks are passed or failed. */
    record Next(@Nullable Task task) {}

    record Marked(String outcome) {}

    private final Callers callers;
    private final SampleClips samples;

    RoundActions(Callers callers, SampleClips samples) {
        this.callers = callers;
        this.samples = samples;
    }

    @Override
    public Standing standing(Caller caller) {
        CheckProgress progress = progress(caller, Round.of(caller.participantId()));
        return progress.failed()
                .map(check -> Standing.failed(check.failure))
                .orElse(progress.next().isPresent() ? Standing.PENDING : Standing.PASSED);
    }

    Overview overview(String slug, String key) {
        Caller caller = callers.lock(slug, key);
        Device.Demands demands = samples.demands(caller.study());
        return new Overview(
                standing(caller).status() == Status.PENDING, caller.swapped(), demands.width(), demands.height());
    }

    Next next(String slug, String key, BrowserWindow window) {
        window.check();
        Caller caller = callers.lock(slug, key);
        List<Round> rounds = Round.of(caller.participantId());
        CheckProgress progress = progress(caller, rounds);
        Optional<Check> due = progress.failed().isPresent() ? Optional.empty() : progress.next();
        if (due.isEmpty()) {
            return new Next(null);
        }
        Check check = due.get();
        List<Round> ofCheck =
                rounds.stream().filter(round -> round.kind == check).toList();
        // An unanswered round is taken up again, so reloading the page brings no new pictures.
        Round round = ofCheck.stream()
                .filter(each -> each.outcome == null)
                .findFirst()
                .orElseGet(() -> draw(caller, check, ofCheck.size() + 1));
        round.display = progress.display();
        round.swapped = progress.swapped();
        round.window = window;
        round.persist();
        return new Next(new Task(
                check.id(),
                round.number,
                check.mode(progress.checks()) == Checks.Mode.REQUIRE,
                progress.previous(check).map(Outcome::id).orElse(null),
                Quiz.of(check).map(Quiz::items).orElse(0),
                check == Check.DEPTH_QUESTION
                        ? round.answers().stream().map(Quiz.FLAT::equals).toList()
                        : List.of(),
                new RoundExaminer(progress.checks(), rounds).guidance(round)));
    }

    /** The first answer to a round stands. */
    Marked answer(String slug, String key, Check check, int number, RoundAnswer answer) {
        Caller caller = callers.lock(slug, key);
        List<Round> rounds = Round.of(caller.participantId());
        Round round = find(rounds, check, number);
        Outcome outcome = round.outcome;
        if (outcome == null) {
            RoundMark mark = examiner(caller, rounds).mark(round, answer, () -> samples.demands(caller.study()));
            outcome = mark.outcome();
            round.outcome = outcome;
            round.measures.putAll(mark.measures());
            round.answeredAt = Instant.now();
        }
        return new Marked(outcome.id());
    }

    BufferedImage picture(String slug, String key, Check check, int number, int item) {
        Caller caller = callers.lock(slug, key);
        List<Round> rounds = Round.of(caller.participantId());
        return examiner(caller, rounds).picture(find(rounds, check, number), item);
    }

    private static Round draw(Caller caller, Check check, int number) {
        Round round = new Round();
        round.participantId = caller.participantId();
        round.kind = check;
        round.number = number;
        round.solution = String.join(
                " ", Quiz.of(check).map(quiz -> quiz.drawSolution(RANDOM)).orElse(List.of()));
        round.seed = RANDOM.nextLong();
        return round;
    }

    private static Round find(List<Round> rounds, Check check, int number) {
        return rounds.stream()
                .filter(round -> round.kind == check && round.number == number)
                .findFirst()
                .orElseThrow(() -> Problem.notFound("Round " + number + " of " + check.id() + " has not been set."));
    }

    private static RoundExaminer examiner(Caller caller, List<Round> rounds) {
        return new RoundExaminer(caller.study().design().checks(), rounds);
    }

    private static CheckProgress progress(Caller caller, List<Round> rounds) {
        String display = caller.display();
        if (display == null) {
            throw Problem.invalid("Choose a display before the checks.");
        }
        List<CheckProgress.Past> history = rounds.stream()
                .filter(round -> round.outcome != null)
                .map(round -> new CheckProgress.Past(
                        round.kind, round.display, round.swapped, Objects.requireNonNull(round.outcome)))
                .toList();
        return new CheckProgress(caller.study().design().checks(), display, caller.swapped(), history);
    }
}
