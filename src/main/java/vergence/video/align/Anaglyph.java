package vergence.video.align;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import vergence.video.frames.Picture;
import vergence.video.frames.PicturePair;

/** A red-cyan still in half colour: the left view's luma as red, and the right view's green and blue. */
public final class Anaglyph {
    private Anaglyph() {}

    public static byte[] png(PicturePair views) throws IOException {
        int width = views.left().width;
        var image = new BufferedImage(width, views.left().height, BufferedImage.TYPE_INT_RGB);
        Picture right = views.right();
        for (int y = 0; y < image.getHeight(); y++) {
            for (int x = 0; x < width; x++) {
                int chroma = y / 2 * (width / 2) + x / 2;
                int cb = (right.cb[chroma] & 0xff) - 128;
                int cr = (right.cr[chroma] & 0xff) - 128;
                double luma = fullRange(right.luma[y * width + x]);
                int red = level(fullRange(views.left().luma[y * width + x]));
                image.setRGB(x, y, red << 16 | level(luma - 0.213 * cb - 0.533 * cr) << 8 | level(luma + 2.112 * cb));
            }
        }
        var png = new ByteArrayOutputStream();
        ImageIO.setUseCache(false);
        ImageIO.write(image, "png", png);
        return png.toByteArray();
    }

    private static double fullRange(byte luma) {
        return ((luma & 0xff) - 16) * 255.0 / 219;
    }

    private static int level(double value) {
        return (int) Math.max(0, Math.min(255, Math.round(value)));
    }
}
