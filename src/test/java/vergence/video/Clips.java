package vergence.video;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;

/**
 * Writes small source files for tests, as Y4M at 25 frames a second, with no help from the code under test. The top
 * eighth of each view holds the frame number in 16 blocks, most significant bit first, white for 1. The next eighth is
 * white in the left eye and black in the right. Below is moving texture.
 */
public final class Clips {
    /** Of one view, unless a size is given. */
    public static final Size SIZE = new Size(192, 128);

    public static final int RATE = 25;

    private Clips() {}

    /** Writes {@code name_left.y4m} and {@code name_right.y4m}. Different names give different content. */
    public static Footage.Pair pair(Path folder, String name, int frames) {
        return new Footage.Pair(
                view(folder.resolve(name + "_left.y4m"), Eye.LEFT, SIZE, RATE, frames, name.hashCode()),
                view(folder.resolve(name + "_right.y4m"), Eye.RIGHT, SIZE, RATE, frames, name.hashCode()));
    }

    /** Writes {@code name.y4m} with both views in it. */
    public static Footage.Packed packed(Path folder, String name, Layout layout, int frames) {
        int width = SIZE.width();
        int height = SIZE.height();
        Size whole = layout == Layout.SIDE_BY_SIDE ? new Size(2 * width, height) : new Size(width, 2 * height);
        Path file = write(folder.resolve(name + ".y4m"), whole, RATE, frames, frame -> (x, y) -> {
            Eye eye = x < width && y < height ? Eye.LEFT : Eye.RIGHT;
            return luma(x % width, y % height, frame, eye, SIZE, name.hashCode());
        });
        return new Footage.Packed(file, layout);
    }

    /** Writes one eye, for pairs whose views are to differ. */
    public static Path view(Path file, Eye eye, Size size, int rate, int frames) {
        return view(file, eye, size, rate, frames, 0);
    }

    private static Path view(Path file, Eye eye, Size size, int rate, int frames, int seed) {
        return write(file, size, rate, frames, frame -> (x, y) -> luma(x, y, frame, eye, size, seed));
    }

    private static int luma(int x, int y, int frame, Eye eye, Size size, int seed) {
        if (y < size.height() / 8) {
            return ((frame >> (15 - x * 16 / size.width())) & 1) == 1 ? 235 : 16;
        }
        if (y < size.height() / 4) {
            return eye == Eye.LEFT ? 235 : 16;
        }
        int u = x + 2 * frame + (eye == Eye.LEFT ? 3 : 0) + Math.floorMod(seed, 997);
        return (int) (126 + 55 * Math.sin(u / 9.0) * Math.cos(y / 7.0) + 35 * Math.sin(u * (y + 40) / 310.0));
    }

    private static Path write(Path file, Size size, int rate, int frames, IntFunction<IntBinaryOperator> pictures) {
        int width = size.width();
        int height = size.height();
        byte[] planes = new byte[width * height + 2 * ((width + 1) / 2) * ((height + 1) / 2)];
        Arrays.fill(planes, (byte) 128);
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(("YUV4MPEG2 W" + width + " H" + height + " F" + rate + ":1 Ip A1:1 C420mpeg2\n").getBytes(UTF_8));
            for (int frame = 0; frame < frames; frame++) {
                IntBinaryOperator picture = pictures.apply(frame);
                for (int i = 0; i < width * height; i++) {
                    planes[i] = (byte) picture.applyAsInt(i % width, i / width);
                }
                out.write("FRAME\n".getBytes(UTF_8));
                out.write(planes);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }
}
