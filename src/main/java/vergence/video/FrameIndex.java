package vergence.video;

import java.util.List;

/**
 * What a WebCodecs decoder needs to play an MP4 file without parsing it.
 *
 * @param codec the codec string, such as {@code avc1.64001e}
 * @param description the avcC record in base64
 * @param samples in decode order
 */
public record FrameIndex(
        String codec, String description, int width, int height, double frameRate, List<Sample> samples) {
    public FrameIndex {
        samples = List.copyOf(samples);
    }

    /**
     * One coded frame.
     *
     * @param offset of its first byte in the file
     * @param frame its place in presentation order, from 0
     */
    public record Sample(long offset, int size, int frame, boolean key) {}
}
