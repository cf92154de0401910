package vergence.report;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;

/** A study's analysis and an upload's corrections are both saved as the query of an address. */
final class SavedQueries {
    private SavedQueries() {}

    static Map<String, List<String>> parameters(String query) {
        Map<String, List<String>> parameters = new HashMap<>();
        for (String pair : query.replaceFirst("^\\?", "").split("&", -1)) {
            String[] sides = pair.split("=", 2);
            if (sides.length == 2) {
                parameters.computeIfAbsent(sides[0], name -> new ArrayList<>()).add(decoded(sides[1]));
            }
        }
        return parameters;
    }

    private static String decoded(String value) {
        try {
            return URLDecoder.decode(value, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException malformed) {
            throw Problem.invalid("In a query, a percent sign is written %25.");
        }
    }

    /** A repeat, after an answer that was lost, finds its own value and passes. */
    static void requireUnchanged(String saved, @Nullable String seen, String wanted) {
        if (seen != null && !saved.equals(seen) && !saved.equals(wanted)) {
            throw Problem.conflict(
                    "This was changed elsewhere after you loaded the page. Reload it, and choose again.");
        }
    }
}
