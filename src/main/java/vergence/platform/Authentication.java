package vergence.platform;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the researcher behind a request: by API token, by HTTP Basic, or by the cookie of a sign-in. */
@Singleton
public class Authentication implements HttpAuthenticationMechanism {
    private static final String BY_TOKEN = "vergence.token";
    private static final String REFUSAL = "vergence.refusal";

    private final SignIns signIns;
    private final ApiTokens tokens;
    private final BlockingSecurityExecutor executor;

    Authentication(SignIns signIns, ApiTokens tokens, BlockingSecurityExecutor executor) {
        this.signIns = signIns;
        this.tokens = tokens;
        this.executor = executor;
    }

    /** For what manages access itself: with it, whoever stole a token could outlast its revocation. */
    public static void refuseToken(SecurityIdentity identity) {
        if (Boolean.TRUE.equals(identity.getAttribute(BY_TOKEN))) {
            throw Problem.forbidden("A token cannot do this. Sign in with your password.");
        }
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager unused) {
        String header = context.request().getHeader("Authorization");
        Cookie cookie = context.request().getCookie(SignIns.COOKIE);
        if (header == null && cookie == null) {
            return Uni.createFrom().nullItem();
        }
        String address = context.request().remoteAddress().host();
        return executor.executeBlocking(() -> identify(header, cookie, address).orElse(null))
                .onFailure()
                .recoverWithItem(failure -> {
                    context.put(REFUSAL, Faults.explain(failure));
                    return null;
                });
    }

    private Optional<SecurityIdentity> identify(@Nullable String header, @Nullable Cookie cookie, String address) {
        String[] scheme = String.valueOf(header).split(" +", 2);
        if (scheme.length == 2 && scheme[0].equalsIgnoreCase("Bearer")) {
            return tokens.ownerOf(scheme[1].strip()).map(account -> identity(account, true));
        }
        Optional<Account> account = cookie == null ? Optional.empty() : signIns.accountFor(cookie.getValue());
        if (account.isEmpty() && scheme.length == 2 && scheme[0].equalsIgnoreCase("Basic")) {
            account = byPassword(scheme[1].strip(), address);
        }
        return account.map(known -> identity(known, false));
    }

    private Optional<Account> byPassword(String base64, String address) {
        String[] credentials;
        try {
            credentials = new String(Base64.getDecoder().decode(base64), UTF_8).split(":", 2);
        } catch (IllegalArgumentException notBase64) {
            return Optional.empty();
        }
        return credentials.length == 2 ? signIns.accountFor(credentials[0], credentials[1], address) : Optional.empty();
    }

    private static SecurityIdentity identity(Account account, boolean byToken) {
        return QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(account.name))
                .addRole(account.role)
                .addAttribute(BY_TOKEN, byToken)
                .build();
    }

    @Override
    public Uni<Boolean> sendChallenge(RoutingContext context) {
        Problem refusal = context.get(REFUSAL);
        if (refusal == null) {
            return HttpAuthenticationMechanism.super.sendChallenge(context);
        }
        RequestGuard.refuse(context, refusal);
        return Uni.createFrom().item(true);
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (context.normalizedPath().startsWith("/admin")) {
            String next =
                    request.method().equals(HttpMethod.GET) ? "?next=" + URLEncoder.encode(request.uri(), UTF_8) : "";
            return Uni.createFrom().item(new ChallengeData(302, "Location", "/login" + next));
        }
        // A browser would answer a Basic challenge with a password box of its own, which nobody can sign out of.
        String scheme = request.getHeader("Sec-Fetch-Site") == null ? "Basic" : "Cookie";
        return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", scheme + " realm=\"Vergence\""));
    }
}
