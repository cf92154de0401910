package vergence.platform;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Checks passwords and keeps who is signed in. Sign-ins are rows and not Quarkus's encrypted cookies, which no
 * sign-out or change of password can take back, and whose key every node would have to share.
 */
@ApplicationScoped
public class SignIns {
    public static final String COOKIE = "vergence-researcher";

    private static final Duration LIFETIME = Duration.ofDays(7);
    private static final int SECRET_LENGTH = 40;

    /** Only wrong passwords count, so a classroom behind one address can all sign in. */
    private final RateLimit mistakesForOneName = new RateLimit(10);

    private final RateLimit mistakesFromOneAddress = new RateLimit(300);

    /** Returns the secret for the cookie, or nothing if the name and password do not match. */
    @Transactional
    public Optional<String> begin(String name, String password, String address) {
        return accountFor(name, password, address).map(account -> {
            SignIn.delete("expiresAt < ?1", Instant.now());
            String secret = Secrets.token(SECRET_LENGTH);
            SignIn signIn = new SignIn();
            signIn.secretHash = Hashes.of(secret);
            signIn.account = account;
            signIn.expiresAt = Instant.now().plus(LIFETIME);
            signIn.persist();
            return secret;
        });
    }

    @Transactional
    public void end(String secret) {
        SignIn.deleteById(Hashes.of(secret));
    }

    @Transactional
    public boolean isPassword(String name, String password, String address) {
        return accountFor(name, password, address).isPresent();
    }

    @Transactional
    Optional<Account> accountFor(String secret) {
        return SignIn.<SignIn>findByIdOptional(Hashes.of(secret))
                .filter(signIn -> signIn.expiresAt.isAfter(Instant.now()))
                .map(signIn -> signIn.account);
    }

    @Transactional
    Optional<Account> accountFor(String givenName, String password, String address) {
        String name = Accounts.canonical(givenName).replace("\0", "");
        String pair = Hashes.of(address + " " + name);
        if (mistakesForOneName.reached(pair) || mistakesFromOneAddress.reached(address)) {
            throw Problem.tooMany("Too many wrong passwords came from your address. Try again in ten minutes.");
        }
        Optional<Account> account =
                Account.<Account>find("name = ?1 and not disabled", name).firstResultOptional();
        if (account.isEmpty()) {
            // As slow as a check, so that the time taken does not tell which names exist.
            Passwords.hash(password);
        } else if (Passwords.matches(password, account.get().passwordHash)) {
            return account;
        }
        mistakesForOneName.count(pair);
        mistakesFromOneAddress.count(address);
        return Optional.empty();
    }
}
