/**
 * Rating tables to scores, screening, comparisons and fits. A {@link vergence.analysis.RatingTable} goes in and a
 * {@link vergence.analysis.Scoring} makes a {@link vergence.analysis.ScaleResult} of each scale.
 *
 * <p>An undefined number is NaN inside this package, where values live in primitive arrays, and null in all it returns.
 */
package vergence.analysis;
