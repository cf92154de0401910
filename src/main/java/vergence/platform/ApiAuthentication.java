package vergence.platform;

import io.quarkus.security.credential.TokenCredential;
import io.quarkus.security.identity.request.TokenAuthenticationRequest;
import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;

/** Reads API tokens, and answers a stranger at the API with 401 where form authentication would redirect. */
@Singleton
class ApiAuthentication implements HttpAuthenticationMechanism {
    private static final int BEFORE_BASIC_AND_FORM = 5000;
    private static final String BEARER = "Bearer ";

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager identities) {
        String header = context.request().getHeader("Authorization");
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return Uni.createFrom().nullItem();
        }
        return identities.authenticate(new TokenAuthenticationRequest(new TokenCredential(header.substring(BEARER.length()).strip(), "bearer")));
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
