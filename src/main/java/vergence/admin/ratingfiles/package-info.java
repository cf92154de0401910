/**
 * Analysing rating files from elsewhere.
 *
 * <p>Internal to {@code vergence.admin}.
 */
package vergence.admin.ratingfiles;
