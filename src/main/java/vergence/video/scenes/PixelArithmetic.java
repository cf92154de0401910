package vergence.video.scenes;

import vergence.video.frames.Picture;

/** Arithmetic on 0xAARRGGBB pixels with premultiplied alpha, two channels to a multiplication. */
final class PixelArithmetic {
    static final int WHOLE = 256;
    static final int OPAQUE = 0xff000000;

    private static final int LOW = 0x00ff00ff;

    private PixelArithmetic() {}

    /** @param share of the other pixel, from 0 to {@link #WHOLE} */
    static int between(int one, int other, int share) {
        int rest = WHOLE - share;
        int redBlue = ((one & LOW) * rest + (other & LOW) * share) >>> 8;
        int alphaGreen = ((one >>> 8) & LOW) * rest + ((other >>> 8) & LOW) * share;
        return (redBlue & LOW) | (alphaGreen & ~LOW);
    }

    static int over(int front, int back) {
        int alpha = front >>> 24;
        return alpha == 0xff ? front : front + between(back, 0, alpha);
    }

    /** Converts with the BT.709 matrix, to limited range, with chroma sited on the left as H.264 assumes. */
    static Picture toPicture(int[] rgb, int width, int height) {
        var picture = new Picture(width, height);
        for (int i = 0; i < rgb.length; i++) {
            picture.luma[i] = channel(rgb[i], 11_966, 40_254, 4_064, 16);
        }
        int next = 0;
        for (int y = 0; y < height; y += 2) {
            for (int x = 0; x < width; x += 2, next++) {
                int i = y * width + x;
                int sides = between(column(rgb, x == 0 ? i : i - 1, width), column(rgb, i + 1, width), WHOLE / 2);
                int mean = between(column(rgb, i, width), sides, WHOLE / 2);
                picture.cb[next] = channel(mean, -6_596, -22_188, 28_784, 128);
                picture.cr[next] = channel(mean, 28_784, -26_145, -2_639, 128);
            }
        }
        return picture;
    }

    private static int column(int[] rgb, int top, int width) {
        return between(rgb[top], rgb[top + width], WHOLE / 2);
    }

    /** The weights are in 65,536ths. */
    private static byte channel(int pixel, int red, int green, int blue, int offset) {
        int sum = red * ((pixel >> 16) & 0xff) + green * ((pixel >> 8) & 0xff) + blue * (pixel & 0xff);
        return (byte) (offset + ((sum + 32_768) >> 16));
    }
}
