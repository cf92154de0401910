package vergence.objective;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.commons.math3.stat.StatUtils;
import vergence.objective.planes.LumaPlane;
import vergence.objective.planes.OpenCv;

/**
 * A frame's left view beside its disparity: orange in front of the screen, white on it, blue behind it, and dark grey
 * where there is no match.
 *
 * @param png in Base64
 * @param reach the disparity in pixels at which the colours are at their strongest
 */
public record DisparityPreview(String png, double reach) {
    private static final int IN_FRONT = 0xd55e00;
    private static final int BEHIND = 0x0072b2;
    private static final int UNMATCHED = 0x333333;

    static DisparityPreview of(LumaPlane left, DisparityMap map) {
        double[] sizes = Arrays.stream(map.valid()).map(Math::abs).toArray();
        double reach = sizes.length == 0 ? 1 : Math.max(1, Math.ceil(StatUtils.percentile(sizes, 98)));
        float[] luma = OpenCv.floats(DisparityMap.reduced(left));
        var image = new BufferedImage(2 * map.width, luma.length / map.width, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < luma.length; i++) {
            image.setRGB(i % map.width, i / map.width, ((int) luma[i]) * 0x010101);
            image.setRGB(map.width + i % map.width, i / map.width, colour(map.values[i] / reach));
        }
        var png = new ByteArrayOutputStream();
        try (var out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new DisparityPreview(Base64.getEncoder().encodeToString(png.toByteArray()), reach);
    }

    public byte[] bytes() {
        return Base64.getDecoder().decode(png);
    }

    private static int colour(double share) {
        if (Double.isNaN(share)) {
            return UNMATCHED;
        }
        int strongest = share > 0 ? IN_FRONT : BEHIND;
        int colour = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            colour |= (int) (255 - (255 - ((strongest >> shift) & 0xff)) * Math.min(1, Math.abs(share))) << shift;
        }
        return colour;
    }
}
