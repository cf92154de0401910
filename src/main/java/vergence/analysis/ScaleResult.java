package vergence.analysis;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The scores of one scale.
 *
 * @param stimuli those rated on this scale, without the references if the method compares with them
 * @param notes in words, what is missing or undefined on this scale and why
 */
public record ScaleResult(
        String scale,
        Method method,
        Screen screen,
        List<StimulusScore> stimuli,
        List<RaterResult> raters,
        Agreement agreement,
        List<String> notes) {

    /** The method's and the screen's definitions, in words. */
    public String definition() {
        return method.definition() + (method.rejectsRaters() && screen == Screen.NONE ? "" : " " + screen.definition());
    }

    /** The same result with its stimuli in another order, which comparisons then follow. */
    public ScaleResult sorted(Comparator<RatedStimulus> order) {
        List<StimulusScore> sorted = stimuli.stream()
                .sorted(Comparator.comparing(StimulusScore::stimulus, order))
                .toList();
        return new ScaleResult(scale, method, screen, sorted, raters, agreement, notes);
    }

    /** The scores that are defined, turned so that higher is better, as every comparison of scales needs them. */
    Map<RatedStimulus, Double> higherIsBetter() {
        Map<RatedStimulus, Double> turned = new LinkedHashMap<>();
        for (StimulusScore stimulus : stimuli) {
            Double score = stimulus.score();
            if (score != null) {
                turned.put(stimulus.stimulus(), method.higherIsBetter() ? score : 100 - score);
            }
        }
        return turned;
    }
}
