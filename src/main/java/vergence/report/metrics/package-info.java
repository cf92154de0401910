/** Objective metrics and models for a study or for files: their jobs, storage, imports, tables and charts. */
package vergence.report.metrics;
