package vergence.report;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;

/** A rating file that a researcher uploaded for analysis. */
@Entity
public class RatingUpload extends PanacheEntityBase {
    @Id
    public String id;

    /** The only researcher who can see it. */
    public String owner;

    public String name;
    public String media;
    public Instant expiresAt;
}
