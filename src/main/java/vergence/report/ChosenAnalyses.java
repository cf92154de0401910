package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vergence.study.Scale;
import vergence.study.Study;

/** Decides which analysis the pages of a study show, so that Results, Metrics and Predictor cannot differ. */
@ApplicationScoped
public class ChosenAnalyses {
    /** What a page shows, which an address can make differ from what is saved. */
    public record Shown(Choice choice, Choice saved) {
        public boolean unsaved() {
            return !choice.equals(saved);
        }

        /** What the links between the study's pages end with, so that the next one shows the same. */
        public String carried() {
            return unsaved() ? choice.query() : "";
        }
    }

    /** A draft may have lost the scales of its saved regression. */
    public Choice saved(Study study) {
        ChosenAnalysis row = ChosenAnalysis.findById(study.id);
        return row == null ? Choice.AS_DESIGNED : Choice.parse(row.parameters).within(scales(study));
    }

    public Shown shown(Study study, Choice inAddress) {
        Choice saved = saved(study);
        return new Shown(inAddress.asDesigned() ? saved : inAddress, saved);
    }

    /** Refuses if {@code seen}, the query that the researcher had before them, is given and is not the saved one. */
    @Transactional
    public Choice save(Study study, Choice choice, @Nullable String seen) {
        choice.requireAmong(scales(study));
        Study.findById(study.id, LockModeType.PESSIMISTIC_WRITE);
        SavedQueries.requireUnchanged(saved(study).query(), seen, choice.query());
        ChosenAnalysis row =
                ChosenAnalysis.<ChosenAnalysis>findByIdOptional(study.id).orElseGet(ChosenAnalysis::new);
        row.studyId = study.id;
        row.parameters = choice.query();
        row.persist();
        return choice;
    }

    private static List<String> scales(Study study) {
        return study.design().scales().stream().map(Scale::name).toList();
    }
}
