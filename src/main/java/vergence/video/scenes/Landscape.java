package vergence.video.scenes;

import java.util.Random;

/**
 * Natural scenery for a stage. Colours are muted and differ in brightness, since a saturated red or green would be dark
 * for one eye behind red/cyan glasses.
 */
final class Landscape {
    private static final int HAZE = 0xd6dade;
    private static final Shader BARK = (x, y) -> Shader.mix(0x40352c, 0x7d6b58, 0.5 + Noise.fractal(x / 2, y / 9, 2));

    private final Stage stage;
    private final Random random;

    Landscape(Stage stage, Random random) {
        this.stage = stage;
        this.random = random;
    }

    void sky(int zenith, int horizon) {
        double offset = random.nextDouble(100);
        stage.add(0, Stage.Motion.drift(2), -40, 0, 760, Stage.HORIZON + 2)
                .box(-40, -2, 760, Stage.HORIZON + 4, (x, y) -> {
                    double distance = 90 / (Stage.HORIZON + 70 - y);
                    double cloud = Noise.fractal(offset + (x - 360) * distance / 70, offset + distance * 6, 5);
                    int clear = Shader.mix(zenith, horizon, y / Stage.HORIZON);
                    return Shader.mix(clear, Shader.mix(0xfaf6ee, 0xc4c4d0, cloud * 2.5 - 0.5), cloud * 3.2);
                });
    }

    void hills(double nearness, double height, int dark, int light) {
        double offset = random.nextDouble(100);
        double foot = Stage.foot(nearness);
        double top = foot - 1.6 * height;
        stage.add(nearness, Stage.Motion.STILL, -40, top, 760, foot)
                .fill(
                        -40,
                        top,
                        760,
                        foot,
                        (x, y) ->
                                Math.max(y - foot, foot - height * (0.7 + 0.9 * Noise.fractal(x / 130, offset, 5)) - y),
                        (x, y) -> Shader.mix(dark, light, 0.5 + Noise.fractal(offset + (x + y) / 26, y / 14, 4)));
    }

    /** @param surface takes a position on the ground, in the units of the picture's bottom edge */
    Sprite ground(Stage.Motion motion, Shader surface) {
        Sprite ground = stage.addGround(motion);
        ground.box(Stage.LEFT, Stage.HORIZON, Stage.RIGHT, Stage.BOTTOM + 2, (x, y) -> {
            double nearness = Stage.nearness(y) + 0.02;
            // Haze also hides the distance, where the texture is finer than a pixel.
            return Shader.mix(surface.at((x - 360) / nearness, 620 / nearness), HAZE, 0.5 - 1.7 * nearness);
        });
        return ground;
    }

    /** Grass, drawn blade by blade. */
    void lawn(int dark, int light) {
        Shader turf = Shader.mottled(dark, light, 150);
        Sprite ground = ground(Stage.Motion.STILL, turf);
        for (double y = Stage.foot(0.15); y < Stage.BOTTOM + 10; y += 0.007) {
            double nearness = Stage.nearness(y);
            double x = random.nextDouble(Stage.LEFT, Stage.RIGHT);
            int colour = turf.at((x - 360) / nearness, 620 / nearness);
            colour = Shader.mix(Shader.lit(colour, random.nextDouble(0.72, 1.3)), HAZE, 0.5 - 1.7 * nearness);
            ground.line(
                    x,
                    y,
                    x + nearness * random.nextDouble(-4, 4),
                    y - 9 * nearness,
                    1.4 * nearness,
                    Shader.plain(colour));
        }
    }

    /** A tree with this many fruits. */
    void tree(double x, double nearness, int leaf, int fruits) {
        double foot = Stage.foot(nearness);
        double radius = nearness * random.nextDouble(135, 165);
        double crown = foot - 1.75 * radius;
        Sprite tree = stage.add(
                nearness,
                Stage.Motion.sway(foot, 0.012, x),
                x - 1.3 * radius,
                crown - 1.2 * radius,
                x + 1.3 * radius,
                foot + 0.1 * radius);
        tree.ellipse(x, foot, 0.5 * radius, 0.05 * radius, Shader.mottled(0x4a5034, 0x686c44, 3));
        tree.trapezium(crown, x, 0.05 * radius, foot, x, 0.1 * radius, BARK);
        for (int side = -1; side <= 1; side += 2) {
            tree.line(x, foot - 0.7 * radius, x + side * 0.55 * radius, crown + 0.2 * radius, 0.07 * radius, BARK);
        }
        int clumps = 34;
        for (int clump = 0; clump < clumps + fruits; clump++) {
            double angle = random.nextDouble(2 * Math.PI);
            double reach = 0.88 * radius * Math.sqrt(random.nextDouble());
            double cx = x + reach * Math.cos(angle);
            double cy = crown + 0.8 * reach * Math.sin(angle);
            if (clump < clumps) {
                foliage(
                        tree,
                        cx,
                        cy,
                        0.3 * radius,
                        Shader.mix(Shader.lit(leaf, 1 - 0.25 * (cy - crown) / radius), HAZE, 0.4 - 1.7 * nearness));
            } else {
                tree.ball(cx, cy, 0.05 * radius, Shader.plain(0xe8b868));
            }
        }
    }

    private void foliage(Sprite tree, double x, double y, double radius, int colour) {
        for (int leaf = 0; leaf < 90; leaf++) {
            double angle = random.nextDouble(2 * Math.PI);
            double reach = Math.sqrt(random.nextDouble());
            double light = 1 - 0.32 * reach * Math.sin(angle + 0.5) + random.nextDouble(-0.2, 0.2);
            tree.ellipse(
                    x + radius * reach * Math.cos(angle),
                    y + radius * reach * Math.sin(angle),
                    0.15 * radius,
                    0.1 * radius,
                    Shader.plain(Shader.lit(colour, light)));
        }
    }

    void flowers(int count, int... petals) {
        for (int i = 0; i < count; i++) {
            double nearness = random.nextDouble(0.4, 1.05);
            double x = random.nextDouble(Stage.LEFT, Stage.RIGHT);
            double foot = Stage.foot(nearness);
            double head = foot - nearness * random.nextDouble(30, 70);
            double radius = nearness * random.nextDouble(7, 11);
            Sprite flower = stage.add(
                    nearness,
                    Stage.Motion.sway(foot, 0.1, x / 90),
                    x - 2 * radius,
                    head - 2 * radius,
                    x + 2 * radius,
                    foot);
            Shader green = Shader.plain(0x525e38);
            flower.line(x, foot, x, head, 1.8 * nearness, green);
            flower.line(x, foot - radius, x + radius, foot - 2.2 * radius, 2.6 * nearness, green);
            int colour = petals[i % petals.length];
            for (int petal = 0; petal < 9; petal++) {
                double angle = petal * 2 * Math.PI / 9 + x;
                Shader shade = Shader.plain(Shader.lit(colour, random.nextDouble(0.85, 1.05)));
                flower.line(
                        x,
                        head,
                        x + radius * Math.cos(angle),
                        head + 0.8 * radius * Math.sin(angle),
                        0.42 * radius,
                        shade);
            }
            flower.ball(x, head, 0.33 * radius, Shader.plain(0xd8b050));
        }
    }
}
