/**
 * The renderer of the demo's stereo scenes and of the test pattern.
 *
 * <p>Internal to {@code vergence.video}.
 */
package vergence.video.scenes;
