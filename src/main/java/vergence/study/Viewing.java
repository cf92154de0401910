package vergence.study;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import vergence.study.keys.Default;
import vergence.study.keys.KeyRules;

/**
 * How participants may watch.
 *
 * @param displays those that they choose from for 3D, as named in the player's displays.js
 * @param fallback what happens in a browser that cannot decode the views themselves
 */
public record Viewing(
        @Default("[\"anaglyph\", \"side-by-side\"]") List<String> displays,
        @Default("refuse") Fallback fallback) {
    /** Both views share the same patch of screen, so glasses must part them, and some of each reaches the wrong eye. */
    private static final Set<String> THROUGH_GLASSES = Set.of(
            "anaglyph",
            "anaglyph-dubois",
            "anaglyph-half-colour",
            "anaglyph-grey",
            "green-magenta",
            "amber-blue",
            "side-by-side-half",
            "top-bottom-half",
            "row-interleaved");

    private static final Set<String> APART = Set.of("side-by-side", "cross-eyed", "top-bottom");

    public enum Fallback {
        @JsonProperty("refuse")
        REFUSE,
        /** Plays one near-lossless file that holds both views, and marks the rating as inexact. */
        @JsonProperty("packed")
        PACKED
    }

    public static Set<String> known() {
        Set<String> all = new HashSet<>(THROUGH_GLASSES);
        all.addAll(APART);
        return all;
    }

    public static boolean canGhost(String display) {
        return THROUGH_GLASSES.contains(display);
    }

    void check(Design design) {
        KeyRules.members("viewing.displays", displays, known());
        KeyRules.require(fallback != null, "viewing.fallback", "expected one of refuse, packed.");
    }
}
