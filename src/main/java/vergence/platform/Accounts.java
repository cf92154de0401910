package vergence.platform;

import io.quarkus.elytron.security.common.BcryptUtil;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.Optional;

@ApplicationScoped
public class Accounts {
    public static final String FIRST_ACCOUNT = "admin";

    private static final int GENERATED_PASSWORD_LENGTH = 16;

    private final Settings settings;

    Accounts(Settings settings) {
        this.settings = settings;
    }

    /** Creates the first account if there is none. Returns its password if that was generated, as only a hash is kept. */
    @Transactional
    public Optional<String> createFirstAccount() {
        if (Account.count() > 0) {
            return Optional.empty();
        }
        String password = settings.adminPassword().orElseGet(() -> Secrets.token(GENERATED_PASSWORD_LENGTH));
        Account account = new Account();
        account.name = FIRST_ACCOUNT;
        account.passwordHash = BcryptUtil.bcryptHash(password);
        account.role = "admin";
        account.persist();
        return settings.adminPassword().isPresent() ? Optional.empty() : Optional.of(password);
    }
}
