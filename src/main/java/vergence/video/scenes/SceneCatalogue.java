package vergence.video.scenes;

import java.util.List;
import java.util.Random;

/** Names the scenes, and sets the stage for each. */
public final class SceneCatalogue {
    private SceneCatalogue() {}

    public static List<String> names() {
        return List.of("meadow", "harbour", "market", "orchard", "counter");
    }

    public static Scene create(String name, int width, int height) {
        if (name.equals("counter")) {
            return new CounterScene(width, height);
        }
        var stage = new Stage(width, height);
        var random = new Random(name.hashCode());
        var land = new Landscape(stage, random);
        var props = new Props(stage, random);
        switch (name) {
            case "meadow" -> meadow(land, props);
            case "harbour" -> harbour(land, props);
            case "market" -> market(land, props);
            case "orchard" -> orchard(land, props);
            default -> throw new IllegalArgumentException("No scene is called " + name);
        }
        return stage;
    }

    private static void meadow(Landscape land, Props props) {
        land.sky(0x84a0cc, 0xe0e0dc);
        land.hills(0.01, 85, 0x8890ac, 0xbcc0d0);
        land.hills(0.06, 42, 0x74846c, 0xa8b088);
        land.lawn(0x6c7c48, 0xb0b068);
        land.tree(250, 0.14, 0x687848, 0);
        land.tree(300, 0.17, 0x788450, 0);
        land.tree(640, 0.2, 0x687848, 0);
        land.tree(70, 0.52, 0x748448, 0);
        props.balloon(300, 110, 0.16, 5);
        props.balloon(500, 100, 0.42, -9);
        props.fence(0.36);
        land.flowers(150, 0xf4f0e4, 0xb8a4d4, 0xecd47c);
    }

    private static void harbour(Landscape land, Props props) {
        land.sky(0x8c9cc4, 0xf0dcc0);
        land.hills(0.01, 120, 0x7c8880, 0xacb098);
        land.ground(
                (y, seconds) -> 4 * Stage.nearness(y) * Math.sin(40 / (Stage.nearness(y) + 0.3) + 2.4 * seconds),
                (x, z) -> {
                    double wave = Noise.fractal(x / 70, z / 26, 4);
                    return Shader.mix(Shader.mix(0x4c5c78, 0x94a4b8, 0.5 + 1.2 * wave), 0xf0e8d8, 4 * wave - 1.2);
                });
        props.street(0.1);
        props.boat(330, 0.22, 7);
        props.boat(590, 0.4, -6);
        props.boat(170, 0.7, 16);
        props.buoy(440, 0.55);
        props.buoy(620, 0.92);
    }

    private static void market(Landscape land, Props props) {
        land.sky(0x88a4cc, 0xe4e4e0);
        Shader cobbles = Shader.bricks(0xa8a094, 13, 13);
        land.ground(Stage.Motion.STILL, (x, z) -> cobbles.at(x / 3, z / 3));
        props.street(0.24);
        land.tree(440, 0.33, 0x788850, 0);
        props.stall(300, 0.42);
        props.stall(610, 0.62);
        props.stall(110, 0.86);
        props.bunting(95, 0.45);
        props.bunting(15, 0.75);
    }

    private static void orchard(Landscape land, Props props) {
        land.sky(0x98a8c8, 0xf4e4c4);
        land.hills(0.03, 55, 0x8c9084, 0xc0b898);
        land.lawn(0x787c48, 0xc0b070);
        props.fence(0.13);
        for (double nearness : new double[] {0.16, 0.23, 0.36, 0.68}) {
            for (int row : new int[] {-2000, -1200, -380, 390, 1200, 2000}) {
                double x = 360 + row * nearness;
                if (x > Stage.LEFT && x < Stage.RIGHT) {
                    land.tree(x, nearness, row % 400 == 0 ? 0x88884c : 0x70804c, 30);
                }
            }
        }
        land.flowers(45, 0xf4f0e4, 0xecd47c);
    }
}
