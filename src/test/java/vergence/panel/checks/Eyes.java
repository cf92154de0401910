package vergence.panel.checks;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/** Answers the checks' pictures from their pixels alone, as someone with good eyes would. */
final class Eyes {
    private record Place(int x, int y) {}

    private static final Map<String, Place> PLACES = Map.of(
            "up",
            new Place(360, 144),
            "right",
            new Place(456, 240),
            "down",
            new Place(360, 336),
            "left",
            new Place(264, 240));
    private static final int PATCH = 24;

    private Eyes() {}

    static BufferedImage read(byte[] png) {
        try {
            return ImageIO.read(new ByteArrayInputStream(png));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Of a side-by-side picture, or of a red/cyan one through glasses. The nearer a thing, the further left the right eye sees it. */
    static String nearestSquare(BufferedImage picture, boolean reversed) {
        int rightStart = picture.getWidth() - 720;
        IntBinaryOperator red = (x, y) -> (picture.getRGB(x, y) >> 16) & 255;
        IntBinaryOperator cyan = (x, y) -> (picture.getRGB(rightStart + x, y) >> 8) & 255;
        return PLACES.entrySet().stream()
                .min(Comparator.comparingInt(place ->
                        reversed ? disparity(cyan, red, place.getValue()) : disparity(red, cyan, place.getValue())))
                .orElseThrow()
                .getKey();
    }

    private static int disparity(IntBinaryOperator left, IntBinaryOperator right, Place place) {
        return IntStream.rangeClosed(-PATCH, PATCH)
                .boxed()
                .min(Comparator.comparingInt(shift -> {
                    int mismatch = 0;
                    for (int y = place.y - PATCH; y < place.y + PATCH; y += 2) {
                        for (int x = place.x - PATCH; x < place.x + PATCH; x++) {
                            mismatch += Math.abs(left.applyAsInt(x, y) - right.applyAsInt(x + shift, y));
                        }
                    }
                    return mismatch;
                }))
                .orElseThrow();
    }

    /** A ring's weight lies away from its gap. */
    static String gap(BufferedImage picture) {
        // The first dot of a plate always covers this pixel.
        int ground = picture.getRGB(6, 6);
        double across = 0;
        double down = 0;
        for (int y = 0; y < picture.getHeight(); y++) {
            for (int x = 0; x < picture.getWidth(); x++) {
                double weight = standsOut(picture.getRGB(x, y), ground);
                across += weight * (x + 0.5 - picture.getWidth() / 2.0);
                down += weight * (y + 0.5 - picture.getHeight() / 2.0);
            }
        }
        return Math.abs(across) > Math.abs(down) ? (across < 0 ? "right" : "left") : (down < 0 ? "down" : "up");
    }

    private static double standsOut(int colour, int ground) {
        if (redness(ground) == 0) {
            return Math.abs((colour & 255) - (ground & 255));
        }
        return redness(colour) * redness(ground) < 0 ? 1 : 0;
    }

    static int redness(int colour) {
        return ((colour >> 16) & 255) - ((colour >> 8) & 255);
    }
}
