package vergence.report.cnn;

import java.util.List;
import vergence.objective.cnn.Prediction;
import vergence.objective.cnn.ScoreScale;
import vergence.objective.cnn.Scores;

/** A prediction as the command and the API give it. */
public record PredictionJson(double score, Scores variants, ScoreScale scale, List<String> notes, QualityMap map) {
    /** See {@link Prediction}. */
    public record QualityMap(
            double lowest,
            double highest,
            int columns,
            int rows,
            int pixelsPerCube,
            List<Prediction.Segment> segments) {}

    public static PredictionJson of(Prediction made) {
        return new PredictionJson(
                made.scores().fused(),
                made.scores(),
                made.scale(),
                made.notes(),
                new QualityMap(
                        made.lowest(),
                        made.highest(),
                        made.columns(),
                        made.rows(),
                        made.pixelsPerCube(),
                        made.segments()));
    }
}
