package vergence.objective.cnn;

import java.util.List;

/**
 * A clip's scores, and its quality map.
 *
 * @param lowest with {@code highest}, the range of the scores that the model learned
 * @param columns of cubes, as are {@code rows}
 * @param pixelsPerCube in the segments' pictures; 0 where they have none
 * @param notes reasons for doubt
 */
public record Prediction(
        Scores scores,
        ScoreScale scale,
        double lowest,
        double highest,
        int columns,
        int rows,
        int pixelsPerCube,
        List<Segment> segments,
        List<String> notes) {
    /**
     * Ten frames.
     *
     * @param firstFrame counted from 0
     * @param weight its share of the fused score
     * @param cubes their scores, row by row
     * @param picture the left view in grey, a byte a pixel, in base 64
     */
    public record Segment(int firstFrame, double score, double weight, List<Float> cubes, String picture) {}
}
