package vergence.platform;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.time.Instant;

/** One browser's stay in the admin pages. */
@Entity
class SignIn extends PanacheEntityBase {
    @Id
    String secretHash;

    @ManyToOne(optional = false)
    Account account;

    Instant expiresAt;
}
