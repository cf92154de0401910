package vergence.panel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.Question;

/** Checks the answers to a study's questions. Nobody has to give one. */
final class Demographics {
    private static final int MAX_LENGTH = 500;

    private Demographics() {}

    static Map<String, String> checked(List<Question> questions, Map<String, @Nullable String> given) {
        Map<String, String> answers = new HashMap<>();
        given.forEach((name, text) -> {
            Question question = questions.stream()
                    .filter(asked -> asked.name().equals(name))
                    .findFirst()
                    .orElseThrow(() -> Problem.invalid("The study has no question named " + name + "."));
            if (text == null || text.isBlank()) {
                return;
            }
            if (!question.choices().isEmpty() && !question.choices().contains(text)) {
                throw Problem.invalid(
                        "The answer to " + name + " must be one of " + String.join(", ", question.choices()) + ".");
            }
            if (text.length() > MAX_LENGTH) {
                throw Problem.invalid("The answer to " + name + " may have at most " + MAX_LENGTH + " characters.");
            }
            answers.put(name, text.replaceAll("\\p{Cntrl}", " ").strip());
        });
        return answers;
    }
}
