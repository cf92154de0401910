package vergence.platform;

import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Secrets with which scripts act for an account. */
@ApplicationScoped
public class ApiTokens {
    private static final int SECRET_LENGTH = 40;
    private static final int MAX_NAME_LENGTH = 80;

    public record Listed(
            long id,
            String name,
            @JsonProperty("created_at") Instant createdAt) {}

    /** The only time that the secret is known. */
    public record Created(long id, String name, String token) {}

    @Transactional
    public Created create(String accountName, @Nullable String name) {
        if (name == null
                || name.isBlank()
                || name.length() > MAX_NAME_LENGTH
                || name.chars().anyMatch(Character::isISOControl)) {
            throw Problem.invalid("Give the token a name: one line of at most 80 characters.");
        }
        String secret = "vg_" + Secrets.token(SECRET_LENGTH);
        ApiToken token = new ApiToken();
        token.account = Account.find("name", accountName).singleResult();
        token.name = name;
        token.secretHash = Hashes.of(secret);
        token.createdAt = Instant.now();
        token.persist();
        return new Created(token.id, name, secret);
    }

    public List<Listed> of(String accountName) {
        return ApiToken.<ApiToken>list("account.name = ?1 order by id", accountName).stream()
                .map(token -> new Listed(token.id, token.name, token.createdAt))
                .toList();
    }

    @Transactional
    public void revoke(String accountName, long id) {
        ApiToken.<ApiToken>find("account.name = ?1 and id = ?2", accountName, id)
                .firstResultOptional()
                .orElseThrow(() -> Problem.notFound("You have no such token."))
                .delete();
    }

    @Transactional
    Optional<Account> ownerOf(String secret) {
        return ApiToken.<ApiToken>find("secretHash", Hashes.of(secret))
                .firstResultOptional()
                .map(token -> token.account);
    }
}
