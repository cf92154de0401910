package vergence.panel.checks;

import java.util.Locale;
import java.util.Random;

/** An answer to a picture: the side of a ring's gap, or the place of a square. */
enum Direction {
    UP(0, -1),
    RIGHT(1, 0),
    DOWN(0, 1),
    LEFT(-1, 0);

    final int x;
    final int y;

    Direction(int x, int y) {
        this.x = x;
        this.y = y;
    }

    static Direction any(Random random) {
        return values()[random.nextInt(values().length)];
    }

    static Direction named(String id) {
        return valueOf(id.toUpperCase(Locale.ROOT));
    }

    Direction anyOther(Random random) {
        Direction other = any(random);
        return other == this ? anyOther(random) : other;
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
