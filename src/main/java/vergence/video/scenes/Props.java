package vergence.video.scenes;

import java.util.Random;

/** Made things for a stage. Each is laid out at nearness 1 and shrinks with distance. */
final class Props {
    private static final int CANVAS = 0xf0e9da;
    private static final int[] DYES = {0x8a76a8, 0xd0a458, 0x6e86ac, 0xb08478, 0x8c9868};
    private static final int[] PLASTER = {0xe0cca4, 0xc4a898, 0xd8d4cc, 0xb4b4c0, 0xccb484};
    private static final Shader WOOD =
            (x, y) -> Shader.mix(0x5c4a3a, 0xa88e6c, 0.5 + Noise.fractal(x / 14, y / 1.8, 3));
    private static final Shader DARK = Shader.plain(0x3c3a42);

    private final Stage stage;
    private final Random random;
    private int dyed;

    Props(Stage stage, Random random) {
        this.stage = stage;
        this.random = random;
    }

    private int nextDye() {
        return DYES[dyed++ % DYES.length];
    }

    void balloon(double x, double y, double k, double speed) {
        double r = 130 * k;
        int dye = nextDye();
        Sprite balloon = stage.add(k, Stage.Motion.drift(speed), x - r, y - r, x + r, y + 1.8 * r);
        Shader gores = (px, py) -> {
            double down = (py - y) / r;
            double half = down < 0.6 ? Math.sqrt(Math.max(0.01, 1 - down * down)) : 0.8 - (down - 0.6) * 0.82;
            return Shader.mix(dye, CANVAS, 0.5 + 3 * Math.sin(11 * (px - x) / (r * half)));
        };
        balloon.trapezium(y + 0.55 * r, x, 0.83 * r, y + 1.35 * r, x, 0.18 * r, gores.rounded(x, y, r));
        balloon.ball(x, y, r, gores);
        for (int side = -1; side <= 1; side += 2) {
            balloon.line(x + side * 0.17 * r, y + 1.35 * r, x + side * 0.1 * r, y + 1.56 * r, 0.02 * r, DARK);
        }
        balloon.box(x - 0.13 * r, y + 1.55 * r, x + 0.13 * r, y + 1.76 * r, WOOD);
    }

    void fence(double k) {
        double foot = Stage.foot(k);
        Sprite fence = stage.add(k, Stage.Motion.STILL, Stage.LEFT, foot - 100 * k, Stage.RIGHT, foot);
        for (int height : new int[] {35, 70}) {
            fence.box(Stage.LEFT, foot - (height + 10) * k, Stage.RIGHT, foot - height * k, WOOD);
        }
        for (double x = Stage.LEFT; x < Stage.RIGHT; x += 170 * k) {
            fence.box(x, foot - random.nextDouble(88, 98) * k, x + 14 * k, foot, (px, py) -> WOOD.at(py, px));
        }
    }

    /** A terrace of gabled houses across the whole stage, each at a slightly different depth. */
    void street(double nearness) {
        double x = Stage.LEFT * nearness - 20;
        for (int i = 0; x < Stage.RIGHT; i++) {
            double k = nearness * random.nextDouble(0.92, 1.08);
            int bays = 2 + random.nextInt(3);
            house(x, k, bays, 2 + random.nextInt(3), PLASTER[i % PLASTER.length]);
            x += (bays * 105 + 10) * k;
        }
    }

    private void house(double left, double k, int bays, int storeys, int colour) {
        double foot = Stage.foot(k);
        double half = (bays * 105 + 40) * k / 2;
        double eaves = foot - (storeys * 150 + 30) * k;
        Sprite house = stage.add(k, Stage.Motion.STILL, left - 15 * k, eaves - 130 * k, left + 2 * half + 15 * k, foot);
        house.box(left, eaves, left + 2 * half, foot, Shader.bricks(colour, 9, 4));
        house.trapezium(
                eaves - 125 * k,
                left + half,
                0.35 * half,
                eaves + 1,
                left + half,
                half + 14 * k,
                Shader.bricks(0x8c6e62, 4, 3.5));
        for (int storey = 0; storey < storeys; storey++) {
            for (int bay = 0; bay < bays; bay++) {
                double x = left + (72 + 105 * bay) * k;
                double y = eaves + (85 + 150 * storey) * k;
                house.box(x - 32 * k, y - 46 * k, x + 32 * k, y + 46 * k, Shader.plain(CANVAS));
                house.box(x - 25 * k, y - 39 * k, x + 25 * k, y + 39 * k, Shader.mottled(0x383c4c, 0x707c90, 12));
                house.line(x, y - 39 * k, x, y + 39 * k, 4 * k, Shader.plain(CANVAS));
                house.line(x - 25 * k, y - 8 * k, x + 25 * k, y - 8 * k, 4 * k, Shader.plain(CANVAS));
            }
        }
    }

    void boat(double x, double k, double speed) {
        double foot = Stage.foot(k);
        double deck = foot - 36 * k;
        double masthead = foot - 370 * k;
        Stage.Motion roll = Stage.Motion.sway(foot, 0.025, x);
        Stage.Motion drift = Stage.Motion.drift(speed);
        Sprite boat = stage.add(
                k, (y, t) -> roll.at(y, t) + drift.at(y, t), x - 160 * k, masthead, x + 160 * k, foot + 22 * k);
        boat.fill(
                x - 130 * k,
                foot - 1,
                x + 130 * k,
                foot + 22 * k,
                (px, py) -> Math.abs(px - x) / (40 * k) + (py - foot) / (6 * k) - 3.4 + 2 * Noise.at(px / 14, py / 1.3),
                Shader.plain(0x404c60));
        boat.trapezium(
                masthead + 12 * k,
                x - 4 * k,
                0,
                deck - 26 * k,
                x - 68 * k,
                64 * k,
                Shader.mottled(CANVAS, 0xd4ccbc, 20));
        boat.trapezium(
                masthead + 50 * k,
                x + 6 * k,
                0,
                deck - 16 * k,
                x + 72 * k,
                60 * k,
                Shader.striped(nextDye(), CANVAS, 15 * k));
        boat.line(x, masthead + 3 * k, x, deck, 5 * k, WOOD);
        boat.line(x, deck - 24 * k, x - 136 * k, deck - 24 * k, 4 * k, WOOD);
        boat.line(x, masthead + 8 * k, x + 148 * k, deck, 1.2 * k, DARK);
        boat.trapezium(deck, x, 152 * k, foot, x - 6 * k, 116 * k, Shader.bricks(nextDye(), 90 * k, 10 * k));
        boat.line(x - 152 * k, deck, x + 152 * k, deck, 5 * k, Shader.plain(CANVAS));
    }

    void buoy(double x, double k) {
        double foot = Stage.foot(k);
        Sprite buoy =
                stage.add(k, Stage.Motion.sway(foot, 0.14, x), x - 26 * k, foot - 80 * k, x + 26 * k, foot + 8 * k);
        Shader bands = Shader.striped(0xd0a458, CANVAS, 13 * k);
        buoy.ellipse(x, foot, 25 * k, 7 * k, DARK);
        buoy.trapezium(foot - 62 * k, x, 5 * k, foot, x, 18 * k, (px, py) -> bands.at(py, px));
        buoy.ball(x, foot - 68 * k, 8 * k, Shader.plain(0xd0a458));
    }

    void stall(double x, double k) {
        double foot = Stage.foot(k);
        double table = foot - 95 * k;
        double eaves = foot - 255 * k;
        Sprite stall = stage.add(k, Stage.Motion.STILL, x - 175 * k, eaves - 65 * k, x + 175 * k, foot + 10 * k);
        stall.ellipse(x, foot, 172 * k, 9 * k, Shader.mottled(0x504c4c, 0x6c6660, 4));
        for (int side = -1; side <= 1; side += 2) {
            stall.line(x + side * 145 * k, eaves, x + side * 145 * k, foot - 3 * k, 8 * k, WOOD);
        }
        int[] produce = {0xe0b060, 0x9ca860, 0x806490, 0xe4d484, 0xc08868};
        for (int heap = 0; heap < 4; heap++) {
            int colour = produce[(heap + dyed) % produce.length];
            for (int row = 3; row >= 0; row--) {
                for (int i = 0; i < 5 - row; i++) {
                    Shader skin = Shader.plain(Shader.lit(colour, random.nextDouble(0.85, 1.1)));
                    stall.ball(
                            x + (-131 + 70 * heap + 13 * i + 6.5 * row) * k, table - (5 + 11 * row) * k, 7.5 * k, skin);
                }
            }
        }
        stall.box(
                x - 148 * k,
                table,
                x + 148 * k,
                foot,
                (px, py) -> Shader.mix(
                        WOOD.at(px, py),
                        Shader.bricks(0xa88e6c, 150 * k, 19 * k).at(px, py),
                        0.55));
        int dye = nextDye();
        Shader stripes = Shader.striped(dye, CANVAS, 24 * k);
        Shader awning = (px, py) -> Shader.lit(stripes.at(px - x, py), 0.96 + 0.1 * Noise.fractal(px / 3, py / 9, 2));
        for (int scallop = -7; scallop < 7; scallop++) {
            stall.ball(x + (scallop + 0.5) * 24 * k, eaves, 12 * k, awning);
        }
        stall.trapezium(eaves - 62 * k, x, 130 * k, eaves, x, 168 * k, awning);
    }

    /** A line of flags across the stage, sagging from the height {@code y}. */
    void bunting(double y, double k) {
        double step = 42 * k;
        Sprite line = stage.add(
                k, (row, t) -> 3 * k * Math.sin(3 * t + row / 14), Stage.LEFT, y - 2, Stage.RIGHT, y + 95 * k);
        for (double x = Stage.LEFT; x < Stage.RIGHT; x += step) {
            double from = y + 45 * k * Math.abs(Math.sin(x / (210 * k)));
            double to = y + 45 * k * Math.abs(Math.sin((x + step) / (210 * k)));
            int dye = nextDye();
            double top = (from + to) / 2;
            line.trapezium(
                    top,
                    x + step / 2,
                    0.38 * step,
                    top + step,
                    x + step / 2,
                    0,
                    Shader.mottled(dye, Shader.lit(dye, 1.2), 5));
            line.line(x, from, x + step, to, 2 * k, DARK);
        }
    }
}
