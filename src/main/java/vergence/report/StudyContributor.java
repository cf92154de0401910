package vergence.report;

import java.io.IOException;
import java.util.List;
import vergence.analysis.Findings;
import vergence.dataset.DataPackage;
import vergence.study.Study;

/**
 * A bean that adds to every study's report and dataset. The names of its charts, tables and files must be its own. It is
 * called inside the transaction in which the study is read, so it sees what the other files show.
 */
public interface StudyContributor {
    /** They follow the results in the report. Their charts and tables download like any other. */
    List<Section> sections(Study study, Findings findings);

    /** For a contributor that scores the ratings again in its own way, and so needs the choice behind the findings. */
    default List<Section> sections(Study study, Findings findings, Choice choice) {
        return sections(study, findings);
    }

    /** Files besides the tables of its sections, which are added anyway. */
    default void addFiles(Study study, DataPackage dataset) throws IOException {}
}
