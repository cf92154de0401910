package vergence.admin;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;

/**
 * A saved analysis, as the query that asks any of its routes for it.
 *
 * @param seen in a request, the query that the sender last read, so that another's change is not overwritten
 */
public record SavedQuery(
        @Nullable String query,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String seen) {
    public static SavedQuery of(String query) {
        return new SavedQuery(query, null);
    }

    public static String wantedIn(@Nullable SavedQuery body) {
        String query = body == null ? null : body.query;
        if (query == null) {
            throw Problem.invalid(
                    "Send a query, as in {\"query\": \"?method=mos\"}. An empty one undoes every choice.");
        }
        return query;
    }

    public static @Nullable String seenIn(@Nullable SavedQuery body) {
        return body == null ? null : body.seen;
    }
}
