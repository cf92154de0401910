package vergence.study;

import java.util.ArrayList;
import java.util.List;

/**
 * What a study asks of each participant, as far as its stimuli are encoded.
 *
 * @param warnings likely mistakes that do not stop it from opening
 */
public record Summary(int stimuli, List<Load> sessions, List<String> warnings) {
    private static final double SECONDS_PER_ANSWER = 3;

    /** Pressing Next, and the start of the following clip. */
    private static final double SECONDS_BETWEEN_TRIALS = 2;

    /** One session of one group. Training is in the minutes and megabytes, but not among the trials. */
    public record Load(String group, String session, int trials, double minutes, double megabytes) {}

    static List<Load> loads(Design design, List<Stimulus> stimuli) {
        List<Load> loads = new ArrayList<>();
        for (Group group : design.groups()) {
            double overhead = design.greySeconds()
                    + SECONDS_BETWEEN_TRIALS
                    + SECONDS_PER_ANSWER * group.scales().size();
            for (SessionPlan session : design.sessionPlans()) {
                List<Stimulus> shown = stimuli.stream()
                        .filter(each -> session.conditions().contains(each.condition))
                        .toList();
                long pool = shown.stream().filter(each -> !each.training).count();
                int trials = pool == 0
                        ? 0
                        : design.allocation().shown((int) pool)
                                + design.attention().extraTrials();
                double seconds = 0;
                double bytes = 0;
                for (Stimulus stimulus : shown) {
                    double showings = stimulus.training ? 1 : (double) trials / pool;
                    seconds += showings * (stimulus.leftView.seconds() + overhead);
                    bytes += showings * (stimulus.leftView.bytes + stimulus.rightView.bytes);
                }
                loads.add(new Load(group.name(), session.name(), trials, seconds / 60, bytes / 1e6));
            }
        }
        return loads;
    }
}
