package vergence.study;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import java.util.Optional;

/** Two views side by side in one file. Like them, it is shared by every study that shows the pair. */
@Entity
class PackedPair extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    String leftView;
    String rightView;
    String media;

    static Optional<PackedPair> of(View left, View right) {
        return find("leftView = ?1 and rightView = ?2", left.recipe, right.recipe)
                .firstResultOptional();
    }
}
