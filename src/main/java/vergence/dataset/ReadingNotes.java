package vergence.dataset;

import java.util.ArrayList;
import java.util.List;

/** What a reading assumed or left out, worded twice: for whoever can correct it, and for a paper. */
final class ReadingNotes {
    private final List<String> advised = new ArrayList<>();
    private final List<String> facts = new ArrayList<>();

    void add(String fact) {
        add(fact, fact);
    }

    void add(String fact, String namingOptions) {
        facts.add(fact);
        advised.add(namingOptions);
    }

    void advise(String fact, String advice) {
        add(fact, fact + " " + advice);
    }

    List<String> advised() {
        return List.copyOf(advised);
    }

    List<String> facts() {
        return List.copyOf(facts);
    }
}
