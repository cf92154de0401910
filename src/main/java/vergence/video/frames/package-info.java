/**
 * Decoded pictures and their rate, which decoding, scenes, alignment and encoding pass to each other.
 *
 * <p>Internal to {@code vergence.video}.
 */
package vergence.video.frames;
