/**
 * Judging and aligning a study's clips.
 *
 * <p>Internal to {@code vergence.admin}.
 */
package vergence.admin.alignment;
