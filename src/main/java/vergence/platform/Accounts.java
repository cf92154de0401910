package vergence.platform;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hibernate.Session;

/** Researchers' accounts. One is never deleted, since studies and the activity log name it, but it can be disabled. */
@ApplicationScoped
public class Accounts {
    public static final String FIRST_ACCOUNT = "admin";

    /** The role that manages accounts. It gives no access to other people's studies. */
    public static final String ADMIN_ROLE = "admin";

    private static final String RESEARCHER_ROLE = "researcher";
    private static final int MIN_PASSWORD_LENGTH = 10;

    public record Listed(String name, boolean admin, boolean disabled) {}

    /** The only time that a generated password is known. */
    public record Credentials(String name, String password) {}

    private final Settings settings;

    Accounts(Settings settings) {
        this.settings = settings;
    }

    /** Creates the first account if it is missing. Returns its password if that was generated, as only a hash is kept. */
    @Transactional
    public Optional<String> createFirstAccount() {
        if (exists(FIRST_ACCOUNT)) {
            return Optional.empty();
        }
        String password = settings.adminPassword().orElseGet(Passwords::generate);
        boolean created = insert(FIRST_ACCOUNT, password, ADMIN_ROLE);
        return created && settings.adminPassword().isEmpty() ? Optional.of(password) : Optional.empty();
    }

    @Transactional
    public Credentials create(String wantedName, boolean admin) {
        String name = canonical(wantedName);
        if (!name.matches("[a-z0-9][a-z0-9._@+-]{0,79}")) {
            throw Problem.invalid(
                    "A user name has up to 80 letters (a to z), digits and . _ @ + -, such as an email address.");
        }
        String password = Passwords.generate();
        if (!insert(name, password, admin ? ADMIN_ROLE : RESEARCHER_ROLE)) {
            throw Problem.conflict("There is already an account named " + name + ".");
        }
        return new Credentials(name, password);
    }

    public List<Listed> all() {
        return Account.<Account>list("order by name").stream()
                .map(account -> new Listed(account.name, account.role.equals(ADMIN_ROLE), account.disabled))
                .toList();
    }

    public boolean exists(String name) {
        return Account.count("name", name) > 0;
    }

    /** Ends every sign-in of the account, as whoever knew the old password may hold one. */
    @Transactional
    public void changePassword(String name, String password) {
        if (password.length() < MIN_PASSWORD_LENGTH) {
            throw Problem.invalid("A password needs at least " + MIN_PASSWORD_LENGTH + " characters.");
        }
        Account account = named(name);
        account.passwordHash = Passwords.hash(password);
        SignIn.delete("account", account);
    }

    @Transactional
    public Credentials resetPassword(String name) {
        return new Credentials(
                name,
                Account.getEntityManager()
                        .unwrap(Session.class)
                        .doReturningWork(database -> Passwords.reset(database, name)));
    }

    @Transactional
    public void disable(String name) {
        Account account = named(name);
        account.disabled = true;
        SignIn.delete("account", account);
        ApiToken.delete("account", account);
    }

    public static String canonical(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    private static Account named(String name) {
        return Account.<Account>find("name", name)
                .firstResultOptional()
                .orElseThrow(() -> Problem.notFound("There is no account named " + name + "."));
    }

    /** Several nodes may start at once. */
    private static boolean insert(String name, String password, String role) {
        return Account.getEntityManager()
                        .createNativeQuery(
                                "insert into account (name, password_hash, role) values (?1, ?2, ?3) on conflict do nothing")
                        .setParameter(1, name)
                        .setParameter(2, Passwords.hash(password))
                        .setParameter(3, role)
                        .executeUpdate()
                > 0;
    }
}
