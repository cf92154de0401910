/**
 * Answers that a browser saves as files, for the routes of every feature.
 *
 * <p>Internal to {@code vergence.admin}.
 */
package vergence.admin.downloads;
