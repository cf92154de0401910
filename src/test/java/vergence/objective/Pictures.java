package vergence.objective;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** Pictures made by whole-number arithmetic, so that other programs can be given the very same ones. */
public final class Pictures {
    /** Luma by frame and place. */
    public interface Scene {
        int at(int frame, int x, int y);
    }

    private Pictures() {}

    /** Blocks, finer blocks and grain, which drift by three pixels a frame. */
    public static int texture(int frame, int x, int y) {
        int moved = x + 3 * frame + 1000;
        return 30 + hash(moved / 23, y / 17) % 120 + hash(moved / 5, y / 4 + 500) % 50 + hash(moved, y + 900) % 20;
    }

    /** The right view of the texture: its upper part lies 6 pixels in front of the screen, and the rest 4 behind. */
    public static int rightView(int frame, int x, int y) {
        return texture(frame, x + (y < 60 ? 6 : -4), y);
    }

    public static Scene noisy(Scene scene, int strength) {
        return (frame, x, y) -> scene.at(frame, x, y) + hash(x + 7 * frame, y + 2000) % (2 * strength + 1) - strength;
    }

    /** The mean of 3x3 pixels. */
    public static Scene blurred(Scene scene) {
        return (frame, x, y) -> IntStream.range(0, 9)
                        .map(i -> scene.at(frame, x + i % 3 - 1, Math.max(0, y + i / 3 - 1)))
                        .sum()
                / 9;
    }

    private static int hash(int x, int y) {
        int mixed = x * 374_761_393 + y * 668_265_263;
        mixed = (mixed ^ (mixed >>> 13)) * 1_274_126_177;
        return (mixed ^ (mixed >>> 16)) & 0xffff;
    }

    /** A grey Y4M file. */
    public static Path write(Path file, int width, int height, int frames, Scene scene) {
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(("YUV4MPEG2 W" + width + " H" + height + " F25:1 Ip A1:1 Cmono\n").getBytes(US_ASCII));
            for (int frame = 0; frame < frames; frame++) {
                int now = frame;
                out.write("FRAME\n".getBytes(US_ASCII));
                out.write(bytes(width, height, (x, y) -> scene.at(now, x, y)));
            }
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static byte[] bytes(int width, int height, IntBinaryOperator luma) {
        byte[] plane = new byte[width * height];
        for (int i = 0; i < plane.length; i++) {
            plane[i] = (byte) Math.max(0, Math.min(255, luma.applyAsInt(i % width, i / width)));
        }
        return plane;
    }
}
