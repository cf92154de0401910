/**
 * Thin wrappers of FFmpeg's C interface.
 *
 * <p>Internal to {@code vergence.video}.
 */
package vergence.video.ffmpeg;
