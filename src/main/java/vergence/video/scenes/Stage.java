package vergence.video.scenes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import vergence.video.frames.Picture;

/**
 * Cut-outs standing on a ground plane, seen by two parallel cameras that glide sideways. Depth is given as nearness,
 * the inverse of distance: 0 at the horizon and 1 at the bottom of the picture. Size, disparity and motion parallax are
 * all proportional to it, as they are for real cameras, so the depth cues agree.
 */
final class Stage implements Scene {
    static final double HORIZON = 225;
    static final double BOTTOM = DESIGN_HEIGHT;
    /** Scenery must reach from here to {@link #RIGHT}, which is as far as the cameras ever see. */
    static final double LEFT = -130;

    static final double RIGHT = DESIGN_WIDTH - LEFT;

    /** From 1.1% of the width behind the screen at the horizon to 0.6% in front of it at the bottom edge. */
    private static final double FAR_DISPARITY = 8;

    private static final double NEAR_DISPARITY = -4;
    private static final double GLIDE = 100;
    private static final double GLIDE_SECONDS = 15;

    /** A cut-out's own movement: how far right its row at {@code y} is at a moment. */
    interface Motion {
        Motion STILL = (y, seconds) -> 0;

        double at(double y, double seconds);

        /** Bending in the wind about the foot. */
        static Motion sway(double foot, double lean, double phase) {
            return (y, seconds) -> (foot - y) * lean * Math.sin(2.1 * seconds + phase);
        }

        /** Travel that starts at a speed in units a second, and turns back before long. */
        static Motion drift(double speed) {
            return (y, seconds) -> speed * 9 * Math.sin(seconds / 9);
        }
    }

    private record Layer(Sprite sprite, double nearness, boolean flat, Motion motion) {}

    private final int width;
    private final int height;
    private final List<Layer> layers = new ArrayList<>();
    private final int[] canvas;

    Stage(int width, int height) {
        this.width = width;
        this.height = height;
        canvas = new int[width * height];
    }

    /** The height in the picture at which something of this nearness stands on the ground. */
    static double foot(double nearness) {
        return HORIZON + nearness * (BOTTOM - HORIZON);
    }

    static double nearness(double groundY) {
        return Math.max(0, (groundY - HORIZON) / (BOTTOM - HORIZON));
    }

    /** Adds an upright cut-out with these bounds, for the caller to paint. */
    Sprite add(double nearness, Motion motion, double x0, double y0, double x1, double y1) {
        return add(new Layer(sprite(x0, y0, x1, y1), nearness, false, motion));
    }

    /** Adds the ground, on which each row has its own depth. */
    Sprite addGround(Motion motion) {
        return add(new Layer(sprite(LEFT, HORIZON, RIGHT, BOTTOM), Double.MIN_VALUE, true, motion));
    }

    private Sprite sprite(double x0, double y0, double x1, double y1) {
        return new Sprite((double) height / DESIGN_HEIGHT, x0, y0, x1, y1);
    }

    private Sprite add(Layer layer) {
        layers.add(layer);
        layers.sort(Comparator.comparingDouble(Layer::nearness));
        return layer.sprite();
    }

    @Override
    public Picture draw(int frame, boolean leftEye) {
        double seconds = frame / RATE.perSecond();
        double camera = GLIDE * Math.sin(2 * Math.PI * (seconds - 2) / GLIDE_SECONDS);
        double side = leftEye ? -0.5 : 0.5;
        Arrays.fill(canvas, PixelArithmetic.OPAQUE);
        for (Layer layer : layers) {
            layer.sprite().drawOn(canvas, width, height, y -> {
                double nearness = layer.flat() ? nearness(y) : layer.nearness();
                double disparity = FAR_DISPARITY + nearness * (NEAR_DISPARITY - FAR_DISPARITY);
                return side * disparity - camera * nearness + layer.motion().at(y, seconds);
            });
        }
        return PixelArithmetic.toPicture(canvas, width, height);
    }
}
