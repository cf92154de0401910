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

    /** The saved corrections and choice, as the query of an address. */
    String parameters = "";

    public UploadRequest saved() {
        return UploadRequest.parse(parameters);
    }
}
