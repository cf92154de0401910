/**
 * Objective metrics and models for a study or for files: their jobs, entities, imports, tables and charts. Jobs and
 * entities are no reporting, but much of this package is public, so it stays here. No new job goes under {@code report}.
 */
package vergence.report.metrics;
