package vergence.panel.checks;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.IntBinaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Makes pictures a pixel at a time. Java 2D's drawing is avoided, as it needs libraries that servers often lack. */
final class Raster {
    private Raster() {}

    static BufferedImage paint(int width, int height, IntBinaryOperator colourAt) {
        int[] colours = new int[width * height];
        for (int at = 0; at < colours.length; at++) {
            colours[at] = colourAt.applyAsInt(at % width, at / width);
        }
        var picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        picture.getRaster().setDataElements(0, 0, width, height, colours);
        return picture;
    }

    static int grey(int level) {
        return level * 0x010101;
    }

    /** The sRGB level, of 255, that gives this share of the screen's full light. */
    static int level(double light) {
        double encoded = light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
        return (int) Math.round(255 * encoded);
    }

    static byte[] png(BufferedImage picture) {
        var bytes = new ByteArrayOutputStream();
        try (var stream = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(picture, "png", stream);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
