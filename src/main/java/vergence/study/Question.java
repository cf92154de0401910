package vergence.study;

import java.util.List;
import vergence.study.keys.Default;

/**
 * A demographic question, asked once after consent.
 *
 * @param name its column in exports
 * @param choices empty where the answer is free text
 */
public record Question(
        String name, String question, @Default("[]") List<String> choices) {}
