/**
 * Shares the server's memory between uploaded files and participants. Internal to {@code vergence.report}.
 */
package vergence.report.reading;
