/**
 * Results as tables, charts and downloads. {@link vergence.report.StudyReports} makes them for a study, {@link
 * vergence.report.UploadReports} for an upload and {@link vergence.report.FileReport} for a command. The classes that
 * build sections have no room, as they are made of this package's public blocks and are called by its public classes.
 */
package vergence.report;
