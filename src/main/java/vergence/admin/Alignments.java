package vergence.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Named;
import java.util.List;
import vergence.study.Inspections;
import vergence.study.Study;

/** The inspected clips of a study. Templates reach it as {@code inject:alignments}. */
@Named
@ApplicationScoped
public class Alignments {
    private final Inspections inspections;

    Alignments(Inspections inspections) {
        this.inspections = inspections;
    }

    public List<AlignmentJson> of(Study study) {
        return inspections.of(study).stream()
                .map(report -> AlignmentJson.of(study, report))
                .toList();
    }
}
