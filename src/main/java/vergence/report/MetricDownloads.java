package vergence.report;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import vergence.dataset.DataPackage;
import vergence.platform.MediaStore;
import vergence.platform.Problem;
import vergence.report.metrics.Measurements;
import vergence.report.metrics.StudyMetrics;
import vergence.study.Study;

/** A study's metrics as files. */
@ApplicationScoped
public class MetricDownloads {
    private final Measurements measurements;
    private final StudyMetrics metrics;
    private final MediaStore media;

    MetricDownloads(Measurements measurements, StudyMetrics metrics, MediaStore media) {
        this.measurements = measurements;
        this.metrics = metrics;
        this.media = media;
    }

    public Download table(Study study, String table) throws IOException {
        DataPackage.Text content = switch (table) {
            case "stimuli" -> out -> metrics.writeMeans(study, out);
            case "frames" -> out -> measurements.writeFrames(study, out);
            default -> throw Problem.notFound("The tables are stimuli.csv and frames.csv.");
        };
        return Download.spooledCsv(study.slug + "-metrics-" + table + ".csv", media, content);
    }
}
