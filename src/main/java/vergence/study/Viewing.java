package vergence.study;

import java.util.List;

/** How participants may watch. */
public record Viewing(List<String> displays) {
    void check(Design design) {}
}
