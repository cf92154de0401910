/**
 * Objective metrics and content-aware models.
 *
 * <p>Internal to {@code vergence.admin}.
 */
package vergence.admin.metrics;
