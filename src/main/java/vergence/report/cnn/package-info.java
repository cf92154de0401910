/** The 3D CNN for a study or a table of clips: its jobs, what they store, and how results are shown. */
package vergence.report.cnn;
