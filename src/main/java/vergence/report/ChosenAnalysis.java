package vergence.report;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** The analysis that a study's members have saved. A study without one is analysed as designed. */
@Entity
class ChosenAnalysis extends PanacheEntityBase {
    @Id
    long studyId;

    /** As the query of an address. */
    String parameters = "";
}
