/**
 * Reads a study as it stood at one moment, while people go on rating. Internal to {@code vergence.report}.
 */
package vergence.report.snapshot;
