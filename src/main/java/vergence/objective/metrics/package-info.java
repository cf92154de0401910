/**
 * The full-reference metrics, one to a class, and the arithmetic that they share.
 *
 * <p>Internal to {@code vergence.objective}.
 */
package vergence.objective.metrics;
