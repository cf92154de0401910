package vergence.video.align;

import vergence.video.frames.Picture;

/** A picture's luma as numbers to compute with, row after row. */
final class LumaGrid {
    final int width;
    final int height;
    final float[] values;

    private LumaGrid(int width, int height) {
        this.width = width;
        this.height = height;
        values = new float[width * height];
    }

    static LumaGrid lumaOf(Picture picture) {
        var plane = new LumaGrid(picture.width, picture.height);
        for (int i = 0; i < plane.values.length; i++) {
            plane.values[i] = picture.luma[i] & 0xff;
        }
        return plane;
    }

    LumaGrid halved() {
        var half = new LumaGrid(width / 2, height / 2);
        for (int y = 0; y < half.height; y++) {
            for (int x = 0; x < half.width; x++) {
                int i = 2 * y * width + 2 * x;
                half.values[y * half.width + x] =
                        (values[i] + values[i + 1] + values[i + width] + values[i + width + 1]) / 4;
            }
        }
        return half;
    }

    /** Whether the square of this radius around the point lies inside. */
    boolean holds(int x, int y, int radius) {
        return x >= radius && y >= radius && x < width - radius && y < height - radius;
    }

    /** The square around a point, less its mean and scaled to length 1, so that exposure and contrast drop out. */
    float[] patch(double x, double y, int radius) {
        int side = 2 * radius + 1;
        int left = (int) Math.floor(x) - radius;
        int top = (int) Math.floor(y) - radius;
        float across = (float) (x - Math.floor(x));
        float down = (float) (y - Math.floor(y));
        float[] patch = new float[side * side];
        float sum = 0;
        for (int row = 0, p = 0; row < side; row++) {
            for (int i = (top + row) * width + left, end = i + side; i < end; i++, p++) {
                float upper = values[i] + across * (values[i + 1] - values[i]);
                float lower = values[i + width] + across * (values[i + width + 1] - values[i + width]);
                patch[p] = upper + down * (lower - upper);
                sum += patch[p];
            }
        }
        float energy = 1e-3f;
        for (int p = 0; p < patch.length; p++) {
            patch[p] -= sum / patch.length;
            energy += patch[p] * patch[p];
        }
        float scale = (float) (1 / Math.sqrt(energy));
        for (int p = 0; p < patch.length; p++) {
            patch[p] *= scale;
        }
        return patch;
    }

    /** For each point, the factor by which {@link #patch} scales the square around it; 0 along the edges. */
    float[] patchScales(int radius) {
        float[] scales = new float[values.length];
        int side = 2 * radius + 1;
        for (int y = radius; y < height - radius; y++) {
            double[] sums = new double[width + 1];
            double[] squares = new double[width + 1];
            for (int x = 0; x < width; x++) {
                sums[x + 1] = sums[x];
                squares[x + 1] = squares[x];
                for (int row = y - radius; row <= y + radius; row++) {
                    double value = values[row * width + x];
                    sums[x + 1] += value;
                    squares[x + 1] += value * value;
                }
            }
            for (int x = 0; x + side <= width; x++) {
                double sum = sums[x + side] - sums[x];
                double energy = squares[x + side] - squares[x] - sum * sum / (side * side);
                scales[y * width + x + radius] = (float) (1 / Math.sqrt(Math.max(1, energy)));
            }
        }
        return scales;
    }

    /** The mean squared gradient around a point in the direction where it is least (Shi and Tomasi). */
    double cornerness(int x, int y, int radius) {
        float xx = 0;
        float xy = 0;
        float yy = 0;
        for (int row = y - radius; row <= y + radius; row++) {
            for (int i = row * width + x - radius, end = i + 2 * radius; i <= end; i++) {
                float across = (values[i + 1] - values[i - 1]) / 2;
                float down = (values[i + width] - values[i - width]) / 2;
                xx += across * across;
                xy += across * down;
                yy += down * down;
            }
        }
        double spread = Math.sqrt((xx - yy) * (xx - yy) + 4 * xy * xy);
        return (xx + yy - spread) / 2 / ((2 * radius + 1) * (2 * radius + 1));
    }
}
