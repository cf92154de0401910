package vergence.study;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import org.jspecify.annotations.Nullable;

/** A source under a condition, encoded and ready to play. A draft's stimuli are replaced as its design changes. */
@Entity
public class Stimulus extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    public Long id;

    public long studyId;
    public String name;
    public String source;
    public String condition;
    public boolean reference;

    /** Both eyes see the same view. */
    public boolean flat;

    public boolean training;

    /** The words beside a training clip. */
    public @Nullable String caption;

    @ManyToOne(optional = false)
    @JoinColumn(name = "left_view")
    public View leftView;

    @ManyToOne(optional = false)
    @JoinColumn(name = "right_view")
    public View rightView;

    /** Whether it was supplied in a form that the player cannot take, and so is not quite what the researcher encoded. */
    public boolean converted() {
        return leftView.origin.equals("converted") || rightView.origin.equals("converted");
    }
}
