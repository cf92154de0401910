package vergence.objective.cnn;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import vergence.video.Size;

/**
 * A clip's cubes on disk, where training samples them. After the picture size and the cubes to a segment, each segment
 * is its motion and then its cubes.
 */
final class CubeFile {
    /** About what the paper takes from a clip. All the cubes of ten seconds of HD would fill 600 MB. */
    static final int MOST_CUBES = 2048;

    private static final int HEADER_BYTES = 3 * Integer.BYTES;

    final Size size;
    final int perSegment;
    final int segments;
    private final Path file;

    CubeFile(Path file) throws IOException {
        this.file = file;
        try (var in = new RandomAccessFile(file.toFile(), "r")) {
            size = new Size(in.readInt(), in.readInt());
            perSegment = in.readInt();
            segments = (int) ((in.length() - HEADER_BYTES) / segmentBytes());
        }
    }

    /** Of a large clip it keeps equally many cubes from each segment, at places that depend only on the clip's size. */
    static void write(Segments clip, int frames, Path file, Runnable alive) throws IOException {
        int perSegment = Math.min(clip.cubes(), Math.max(1, MOST_CUBES / Math.max(1, Cube.segments(frames))));
        List<Integer> places =
                new ArrayList<>(IntStream.range(0, clip.cubes()).boxed().toList());
        Random random = new Random(0);
        try (var out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.writeInt(clip.size.width());
            out.writeInt(clip.size.height());
            out.writeInt(perSegment);
            while (clip.advance()) {
                out.writeDouble(clip.motion());
                Collections.shuffle(places, random);
                for (int place : places.subList(0, perSegment)) {
                    out.write(clip.cube(place));
                }
                alive.run();
            }
        }
    }

    int cubes() {
        return segments * perSegment;
    }

    byte[] cube(int number) {
        return read(number / perSegment, Double.BYTES + (long) (number % perSegment) * Cube.BYTES, Cube.BYTES);
    }

    double motion(int segment) {
        return ByteBuffer.wrap(read(segment, 0, Double.BYTES)).getDouble();
    }

    private long segmentBytes() {
        return Double.BYTES + (long) perSegment * Cube.BYTES;
    }

    /** Opens the file each time, since a dataset may have more clips than a process may hold open. */
    private byte[] read(int segment, long offset, int length) {
        try (var in = new RandomAccessFile(file.toFile(), "r")) {
            in.seek(HEADER_BYTES + segment * segmentBytes() + offset);
            byte[] bytes = new byte[length];
            in.readFully(bytes);
            return bytes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
