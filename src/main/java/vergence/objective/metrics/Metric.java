package vergence.objective.metrics;

import vergence.objective.Metrics;
import vergence.objective.planes.LumaPlane;

/**
 * A full-reference measure of one frame, where higher is better. Implement one of the two kinds, and list the class in
 * {@link Metrics}. It is called from several threads at once, and the matrices that a call makes are freed after it.
 */
public interface Metric {
    /** Its name in commands, files and the database, which never changes. */
    String id();

    /** Its name for people. */
    String title();

    /** The least width and height for which it is defined. */
    int smallestSide();

    /** Scores each view by itself. */
    interface PerView extends Metric {
        double score(LumaPlane reference, LumaPlane test);
    }

    /** Scores the two views together. */
    interface Binocular extends Metric {
        double score(LumaPlane referenceLeft, LumaPlane referenceRight, LumaPlane left, LumaPlane right);
    }
}
