package vergence.admin;

import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;
import vergence.study.Safeguards;

/** The query parameters that any change to a draft's design takes. */
public record SafeguardQuery(
        @RestQuery @Nullable String revision,
        @RestQuery @Nullable String confirmed) {
    public Safeguards safeguards() {
        return new Safeguards(revision, confirmed);
    }
}
