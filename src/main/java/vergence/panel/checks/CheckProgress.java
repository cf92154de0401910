package vergence.panel.checks;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import vergence.study.Checks;
import vergence.study.Checks.Mode;

/**
 * Decides from a participant's answered rounds what is left to do on their present display.
 *
 * @param history in the order of answering
 */
record CheckProgress(Checks checks, String display, boolean swapped, List<Past> history) {
    /** With a swap, a retry and a change of display all counted, this bounds what a guesser can gain. */
    static final int MOST_ROUNDS = 4;

    record Past(Check check, String display, boolean swapped, Outcome outcome) {}

    /** The check that screens them out, if one does. */
    Optional<Check> failed() {
        return next().filter(check -> check.mode(checks) == Mode.REQUIRE && exhausted(check));
    }

    /** The first check that is not behind them, which may be one that they have failed. */
    Optional<Check> next() {
        return Arrays.stream(Check.values())
                .filter(check -> check.mode(checks) != Mode.OFF && check.appliesTo(display))
                .filter(check -> !passed(check) && (check.mode(checks) == Mode.REQUIRE || !exhausted(check)))
                .findFirst();
    }

    /** How the last round of this check went, if it was taken as they watch now. */
    Optional<Outcome> previous(Check check) {
        return rounds(check).stream()
                .reduce((earlier, later) -> later)
                .filter(this::holdsNow)
                .map(Past::outcome);
    }

    private boolean passed(Check check) {
        return rounds(check).stream().anyMatch(round -> round.outcome == Outcome.PASSED && holdsNow(round));
    }

    private boolean holdsNow(Past round) {
        return (!round.check.tiedToDisplay() || round.display.equals(display))
                && (round.check != Check.STEREO || round.swapped == swapped);
    }

    private boolean exhausted(Check check) {
        boolean required = check.mode(checks) == Mode.REQUIRE;
        // Tries at a required check count over all displays, or changing display would buy a guesser more of them.
        List<Outcome> outcomes = rounds(check).stream()
                .filter(round -> required || !check.tiedToDisplay() || round.display.equals(display))
                .map(Past::outcome)
                .toList();
        List<Outcome> sincePass = outcomes.subList(outcomes.lastIndexOf(Outcome.PASSED) + 1, outcomes.size());
        long misses = sincePass.stream()
                .filter(outcome -> outcome != Outcome.REVERSED)
                .count();
        return sincePass.size() >= MOST_ROUNDS
                || misses >= missesAllowed(check, required)
                || (!required && sincePass.contains(Outcome.SKIPPED));
    }

    private static int missesAllowed(Check check, boolean required) {
        if (check == Check.DEVICE) {
            return 1;
        }
        if (required) {
            return check == Check.STEREO || check == Check.DISTANCE ? 3 : 2;
        }
        // The second measurement is of where they sit once they have been told to move.
        return check == Check.DISTANCE ? 2 : 1;
    }

    private List<Past> rounds(Check check) {
        return history.stream().filter(round -> round.check == check).toList();
    }
}
