package vergence.admin;

import java.util.List;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.report.Choice;

/** The parameters that every route of a study's results takes. */
public record ChoiceQuery(
        @RestQuery @Nullable String method,
        @RestQuery @Nullable String screen,
        @RestQuery @Nullable String response,
        @RestQuery List<String> predictor) {

    public Choice choice() {
        return Choice.parse(method, screen, response, predictor);
    }
}
