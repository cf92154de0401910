package vergence.analysis;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * What the analysis knows of a stimulus. Text that is not known is empty.
 *
 * @param reference whether other stimuli are compared with this one
 * @param comparedWith the name of its reference; if empty, the reference of its source
 * @param left how the left view was encoded, as a label; a 2D stimulus has a label only for the view that it shows
 * @param tags what its results may be split by; a tag with an empty value is dropped
 */
public record RatedStimulus(
        String name,
        String source,
        String condition,
        boolean reference,
        String comparedWith,
        String left,
        String right,
        Map<String, String> tags) {

    public RatedStimulus {
        Map<String, String> sorted = new TreeMap<>(tags);
        sorted.values().removeIf(String::isEmpty);
        tags = sorted.isEmpty() ? Map.of() : Collections.unmodifiableMap(sorted);
    }

    public RatedStimulus(String name, String source, String condition, boolean reference) {
        this(name, source, condition, reference, "", "", "", Map.of());
    }

    boolean stereo() {
        return !left.isEmpty() && !right.isEmpty();
    }
}
