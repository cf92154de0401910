/**
 * Finds and undoes the differences between two views: shift, delay and colour.
 *
 * <p>Internal to {@code vergence.video}.
 */
package vergence.video.align;
