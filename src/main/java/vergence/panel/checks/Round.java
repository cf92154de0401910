package vergence.panel.checks;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One participant's try at one check. */
@Entity(name = "CheckRound")
@Table(name = "check_round")
class Round extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    Long id;

    long participantId;

    @Enumerated(EnumType.STRING)
    Check kind;

    /** From 1, among this participant's rounds of this check. */
    int number;

    String display;
    boolean swapped;

    /** The right answers, with spaces between. */
    String solution;

    /** Of the noise in the pictures. It could be worked out from them, so the solution is not drawn from it. */
    long seed;

    @Embedded
    BrowserWindow window;

    @Enumerated(EnumType.STRING)
    @Nullable
    Outcome outcome;

    @Nullable
    Instant answeredAt;

    @ElementCollection
    @CollectionTable(name = "check_measure", joinColumns = @JoinColumn(name = "round_id"))
    @MapKeyColumn(name = "name")
    @Column(name = "value", nullable = false)
    Map<String, Double> measures = new HashMap<>();

    static List<Round> of(long participantId) {
        return list("participantId = ?1 order by id", participantId);
    }

    List<String> answers() {
        return solution.isEmpty() ? List.of() : List.of(solution.split(" ", -1));
    }
}
