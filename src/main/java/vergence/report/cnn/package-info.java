/**
 * The 3D CNN for a study or a table of clips: its jobs, their entities, and how results are shown. Jobs and entities are
 * no reporting, but much of this package is public, so it stays here. No new job goes under {@code report}.
 */
package vergence.report.cnn;
