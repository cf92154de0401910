package vergence.objective.cnn;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import vergence.video.Size;
import vergence.video.VideoException;

/** Cuts a clip into segments of cubes. Only the ten frames of one segment are ever in memory. */
final class Segments {
    final Size size;
    final int columns;
    final int rows;

    private final Supplier<List<byte[]>> frames;
    private final byte[][] differences = new byte[Cube.FRAMES][];
    private final long[] changes = new long[Cube.FRAMES];
    private List<byte[]> previous = List.of();
    private byte[] middle = new byte[0];
    private int read;
    private int index = -1;
    private boolean viewsDiffer;

    /** @param frames gives the left and the right picture of each frame, and then an empty list */
    Segments(Size size, Supplier<List<byte[]>> frames) {
        this.size = size;
        this.frames = frames;
        columns = size.width() / Cube.SIDE;
        rows = size.height() / Cube.SIDE;
        if (columns == 0 || rows == 0) {
            throw new VideoException("The pictures are " + size + ", and the predictor needs at least 32x32.");
        }
    }

    /** Moves to the next segment. Frames at the end that do not fill one are left out. */
    boolean advance() {
        int first = (index + 1) * Cube.FRAME_STRIDE;
        for (; read < first + Cube.FRAMES; read++) {
            List<byte[]> views = frames.get();
            if (views.isEmpty()) {
                if (index < 0) {
                    throw new VideoException(
                            "The clip has " + read + " frames, and the predictor needs at least " + Cube.FRAMES + ".");
                }
                return false;
            }
            differences[read % Cube.FRAMES] = difference(views.get(0), views.get(1));
            viewsDiffer = viewsDiffer || !Arrays.equals(views.get(0), views.get(1));
            changes[read % Cube.FRAMES] = previous.isEmpty()
                    ? 0
                    : change(previous.get(0), views.get(0)) + change(previous.get(1), views.get(1));
            previous = views;
            if (read == first + Cube.FRAMES / 2) {
                middle = views.get(0);
            }
        }
        index++;
        return true;
    }

    private static byte[] difference(byte[] left, byte[] right) {
        byte[] difference = new byte[left.length];
        for (int i = 0; i < left.length; i++) {
            difference[i] = (byte) Math.abs((left[i] & 0xff) - (right[i] & 0xff));
        }
        return difference;
    }

    private static long change(byte[] before, byte[] after) {
        long sum = 0;
        for (int i = 0; i < before.length; i++) {
            long step = (after[i] & 0xffL) - (before[i] & 0xff);
            sum += step * step;
        }
        return sum;
    }

    int index() {
        return index;
    }

    int firstFrame() {
        return index * Cube.FRAME_STRIDE;
    }

    int cubes() {
        return columns * rows;
    }

    /** Whether the views have differed anywhere so far. If not, the network has seen only zeros. */
    boolean viewsDiffer() {
        return viewsDiffer;
    }

    /** The squared differences between the segment's successive frames, summed over both views. */
    double motion() {
        return (double) (Arrays.stream(changes).sum() - changes[firstFrame() % Cube.FRAMES]);
    }

    /** @param place counts along the rows from the top left */
    byte[] cube(int place) {
        int corner = Cube.SIDE * (place / columns * size.width() + place % columns);
        byte[] cube = new byte[Cube.BYTES];
        for (int frame = 0; frame < Cube.FRAMES; frame++) {
            byte[] picture = differences[(firstFrame() + frame) % Cube.FRAMES];
            for (int y = 0; y < Cube.SIDE; y++) {
                System.arraycopy(
                        picture, corner + y * size.width(), cube, (frame * Cube.SIDE + y) * Cube.SIDE, Cube.SIDE);
            }
        }
        return cube;
    }

    /** The part of the left view that the cubes cover, halfway through the segment, with so many pixels to a cube's side. */
    byte[] thumbnail(int pixelsPerCube) {
        int step = Cube.SIDE / pixelsPerCube;
        int width = columns * pixelsPerCube;
        byte[] small = new byte[width * rows * pixelsPerCube];
        for (int i = 0; i < small.length; i++) {
            int corner = step * (i / width * size.width() + i % width);
            int sum = 0;
            for (int within = 0; within < step * step; within++) {
                sum += middle[corner + within / step * size.width() + within % step] & 0xff;
            }
            small[i] = (byte) (sum / (step * step));
        }
        return small;
    }
}
