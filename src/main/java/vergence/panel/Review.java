package vergence.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import vergence.study.Study;

/**
 * What has been decided about one participant. It holds no id from a platform, so it may go into a dataset.
 *
 * @param group empty until the checks are passed
 * @param status active, abandoned, finished, screened-out, stopped or withdrawn
 * @param reasons what the rules found, which stands even where the researcher has overruled them
 * @param overruled on their data or their pay
 * @param answers to the demographic questions, by name
 * @param dataOverruled on their data, which alone bears on the results
 */
public record Review(
        String pseudonym,
        String group,
        String status,
        boolean usable,
        boolean paid,
        List<String> reasons,
        boolean overruled,
        Map<String, String> answers,
        boolean dataOverruled) {

    /** Takes a ruling to be about the data. */
    public Review(
            String pseudonym,
            String group,
            String status,
            boolean usable,
            boolean paid,
            List<String> reasons,
            boolean overruled,
            Map<String, String> answers) {
        this(pseudonym, group, status, usable, paid, reasons, overruled, answers, overruled);
    }

    static Review of(Study study, Participant participant) {
        boolean abandoned = participant.status == Participant.Status.ACTIVE && participant.silent(study);
        List<String> reasons = new ArrayList<>(participant.reasons.lines().toList());
        if (abandoned) {
            reasons.add("Left without finishing.");
        }
        if (participant.secondAttempts > 0) {
            reasons.add("Tried to take part again, and was refused.");
        }
        return new Review(
                participant.pseudonym,
                participant.groupName,
                abandoned ? "abandoned" : participant.status.id(),
                participant.usable(),
                participant.paid(),
                List.copyOf(reasons),
                participant.ruledUsable != null || participant.ruledPaid != null,
                Map.copyOf(participant.answers),
                participant.ruledUsable != null);
    }
}
