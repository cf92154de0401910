package vergence.study;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.time.Instant;

/** A study's record that a damaged view was encoded again with other bytes, so that people may have rated both. */
@Entity
public class ViewReplacement extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long studyId;

    /** The names of those that showed it, with commas between. */
    public String stimuli;

    public String oldMedia;
    public String newMedia;
    public Instant replacedAt;
}
