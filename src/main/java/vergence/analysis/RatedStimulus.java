package vergence.analysis;

/**
 * What the analysis knows of a stimulus. A source or condition that is not known is empty.
 *
 * @param reference whether the other stimuli of its source are compared with this one
 */
public record RatedStimulus(String name, String source, String condition, boolean reference) {}
