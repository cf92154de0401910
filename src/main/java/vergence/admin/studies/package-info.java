/**
 * A study from draft to close: its design, sources and stimuli.
 *
 * <p>Internal to {@code vergence.admin}.
 */
package vergence.admin.studies;
