package vergence.study;

import java.util.List;

/**
 * A demographic question, asked once after consent.
 *
 * @param name its column in exports
 * @param choices empty where the answer is free text
 */
public record Question(String name, String question, List<String> choices) {}
