package vergence.video.scenes;

import java.util.function.DoubleBinaryOperator;

/**
 * A cut-out that is painted once and then slid sideways into each frame. Coordinates are those of {@link Scene#DESIGN_WIDTH}.
 * Java 2D is not used, as it needs system libraries that a server may lack.
 */
final class Sprite {
    /** How far a row is slid to the right. */
    interface Slide {
        double at(double y);
    }

    private final double scale;
    private final int left;
    private final int top;
    private final int width;
    private final int height;
    private final int[] pixels;

    /** @param scale pixels to a unit of the design */
    Sprite(double scale, double x0, double y0, double x1, double y1) {
        this.scale = scale;
        left = (int) Math.floor(x0 * scale) - 2;
        top = (int) Math.floor(y0 * scale) - 2;
        width = (int) Math.ceil(x1 * scale) + 2 - left;
        height = (int) Math.ceil(y1 * scale) + 2 - top;
        pixels = new int[width * height];
    }

    /** Paints where {@code distance}, which is from the shape's outline, is negative. */
    void fill(double x0, double y0, double x1, double y1, DoubleBinaryOperator distance, Shader shader) {
        int endRow = Math.min(height, (int) (y1 * scale - top) + 2);
        int endColumn = Math.min(width, (int) (x1 * scale - left) + 2);
        for (int row = Math.max(0, (int) (y0 * scale - top) - 1); row < endRow; row++) {
            double y = (row + top + 0.5) / scale;
            for (int column = Math.max(0, (int) (x0 * scale - left) - 1); column < endColumn; column++) {
                double x = (column + left + 0.5) / scale;
                double cover = Math.min(1, 0.5 - distance.applyAsDouble(x, y) * scale);
                if (cover > 0) {
                    int i = row * width + column;
                    pixels[i] = PixelArithmetic.between(
                            pixels[i], PixelArithmetic.OPAQUE | shader.at(x, y), (int) (cover * PixelArithmetic.WHOLE));
                }
            }
        }
    }

    void box(double x0, double y0, double x1, double y1, Shader shader) {
        fill(x0, y0, x1, y1, (x, y) -> Math.max(Math.max(x0 - x, x - x1), Math.max(y0 - y, y - y1)), shader);
    }

    void ellipse(double cx, double cy, double rx, double ry, Shader shader) {
        double least = Math.min(rx, ry);
        fill(cx - rx, cy - ry, cx + rx, cy + ry, (x, y) -> (length((x - cx) / rx, (y - cy) / ry) - 1) * least, shader);
    }

    void ball(double cx, double cy, double radius, Shader shader) {
        ellipse(cx, cy, radius, radius, shader.rounded(cx, cy, radius));
    }

    void line(double x0, double y0, double x1, double y1, double thickness, Shader shader) {
        double dx = x1 - x0;
        double dy = y1 - y0;
        DoubleBinaryOperator distance = (x, y) -> {
            double along = Math.max(0, Math.min(1, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy)));
            return length(x - x0 - along * dx, y - y0 - along * dy) - thickness / 2;
        };
        fill(
                Math.min(x0, x1) - thickness,
                Math.min(y0, y1) - thickness,
                Math.max(x0, x1) + thickness,
                Math.max(y0, y1) + thickness,
                distance,
                shader);
    }

    /** A shape with a level top and bottom, each given by its height, centre and half width. */
    void trapezium(double y0, double centre0, double half0, double y1, double centre1, double half1, Shader shader) {
        DoubleBinaryOperator distance = (x, y) -> {
            double down = (y - y0) / (y1 - y0);
            double sideways = Math.abs(x - centre0 - down * (centre1 - centre0)) - half0 - down * (half1 - half0);
            return Math.max(0.8 * sideways, Math.max(y0 - y, y - y1));
        };
        fill(
                Math.min(centre0 - half0, centre1 - half1),
                y0,
                Math.max(centre0 + half0, centre1 + half1),
                y1,
                distance,
                shader);
    }

    /** Draws this over the canvas. Rows are slid by fractions of a pixel, so depth and motion are continuous. */
    void drawOn(int[] canvas, int canvasWidth, int canvasHeight, Slide slide) {
        for (int y = Math.max(0, top); y < Math.min(canvasHeight, top + height); y++) {
            double position = left + slide.at((y + 0.5) / scale) * scale;
            int start = (int) Math.floor(position);
            int share = (int) ((position - start) * PixelArithmetic.WHOLE);
            int from = (y - top) * width - start;
            int to = y * canvasWidth;
            int end = Math.min(canvasWidth, start + width);
            for (int x = Math.max(0, start + 1); x < end; x++) {
                int here = pixels[from + x];
                int before = pixels[from + x - 1];
                if ((here | before) != 0) {
                    canvas[to + x] = PixelArithmetic.over(PixelArithmetic.between(here, before, share), canvas[to + x]);
                }
            }
        }
    }

    private static double length(double x, double y) {
        return Math.sqrt(x * x + y * y);
    }
}
