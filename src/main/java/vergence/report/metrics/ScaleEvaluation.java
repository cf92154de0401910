package vergence.report.metrics;

import java.util.List;
import vergence.objective.Evaluation;

/**
 * An evaluation with the samples behind it.
 *
 * @param scoreName says what the scores are, on an axis
 */
record ScaleEvaluation(String scale, String scoreName, List<Evaluation.Sample> samples, Evaluation evaluation) {}
