package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import vergence.dataset.DataPackage;
import vergence.platform.MediaStore;
import vergence.platform.Problem;
import vergence.study.Study;

/** A study's metrics as files. */
@ApplicationScoped
public class MetricDownloads {
    /** Internal: how {@code report.metrics}, which uses this package, supplies the tables without being used by it. */
    public interface Tables {
        void writeMeans(Study study, Appendable out) throws IOException;

        void writeFrames(Study study, Appendable out) throws IOException;
    }

    private final Tables metrics;
    private final MediaStore media;

    MetricDownloads(Tables metrics, MediaStore media) {
        this.metrics = metrics;
        this.media = media;
    }

    public Download table(Study study, String table) throws IOException {
        DataPackage.Text content = switch (table) {
            case "stimuli" -> out -> metrics.writeMeans(study, out);
            case "frames" -> out -> metrics.writeFrames(study, out);
            default -> throw Problem.notFound("The tables are stimuli.csv and frames.csv.");
        };
        return Download.spooledCsv(study.slug + "-metrics-" + table + ".csv", media, content);
    }
}
