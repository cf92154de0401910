package vergence.analysis;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a method and a screen decided and had to say, about single raters and about the whole scale. */
final class RaterRemarks {
    private final Map<Integer, String> reasons = new HashMap<>();
    private final BitSet rejected = new BitSet();
    private final List<String> notes = new ArrayList<>();

    void explain(int rater, String sentence) {
        reasons.merge(rater, sentence, (earlier, later) -> earlier + " " + later);
    }

    void reject(int rater, String sentence) {
        rejected.set(rater);
        explain(rater, sentence);
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    void addAll(RaterRemarks other) {
        other.reasons.forEach(this::explain);
        rejected.or(other.rejected);
        notes.addAll(other.notes);
    }

    boolean rejected(int rater) {
        return rejected.get(rater);
    }

    @Nullable
    String reason(int rater) {
        return reasons.get(rater);
    }

    List<String> notes() {
        return List.copyOf(notes);
    }
}
