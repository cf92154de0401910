package vergence.video;

import java.nio.file.Path;

/**
 * Where one eye's pictures lie.
 *
 * @param name what messages call the file
 * @param secondLayer whether they are the second view of an MV-HEVC stream
 */
record Track(Path file, String name, Timeline timeline, boolean secondLayer, ViewGeometry geometry) {
    FrameReader read(int firstFrame, Runnable alive) {
        return new FrameReader(file, name, timeline, secondLayer, firstFrame, alive);
    }

    boolean sharesFramesWith(Track other) {
        return file.equals(other.file) && secondLayer == other.secondLayer;
    }

    Track with(ViewGeometry part) {
        return new Track(file, name, timeline, secondLayer, part);
    }

    String length() {
        return timeline.frames() + " frames ("
                + MessageText.number(timeline.frames() / timeline.rate().perSecond()) + " s) in the " + name;
    }
}
