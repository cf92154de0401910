/**
 * A study's results and downloads.
 *
 * <p>Internal to {@code vergence.admin}.
 */
package vergence.admin.results;
