/**
 * Luma as numbers to compute with, in Java and in OpenCV.
 *
 * <p>Internal to {@code vergence.objective}.
 */
package vergence.objective.planes;
