package vergence.video;

import java.util.List;

/** The stereo scenes that the product renders itself. */
public final class Scenes {
    private Scenes() {}

    public static List<String> names() {
        return List.of("meadow", "harbour", "market", "orchard", "counter");
    }

    static Scene create(String name, Size size) {
        return switch (name) {
            case "counter" -> new CounterScene(size);
            default -> throw new IllegalArgumentException(name);
        };
    }
}
