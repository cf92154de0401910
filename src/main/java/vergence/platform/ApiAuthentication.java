package vergence.platform;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Answers a stranger at the API with 401. Form authentication would send a script to the sign-in page. */
@Singleton
class ApiAuthentication implements HttpAuthenticationMechanism {
    private static final int BEFORE_BASIC_AND_FORM = 5000;

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager identities) {
        return Uni.createFrom().nullItem();
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        if (!context.normalizedPath().startsWith("/api")) {
            return Uni.createFrom().nullItem();
        }
        // A browser would answer a Basic challenge with a password box of its own, which nobody can sign out of.
        boolean browser = context.request().getHeader("Sec-Fetch-Site") != null;
        String scheme = browser ? "Cookie" : "Basic";
        return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", scheme + " realm=\"Vergence\""));
    }

    @Override
    public int getPriority() {
        return BEFORE_BASIC_AND_FORM;
    }
}
