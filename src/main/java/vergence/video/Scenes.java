package vergence.video;

import java.util.List;
import vergence.video.scenes.SceneCatalogue;

/** The stereo scenes that the product renders itself: four for demonstrations, and the test pattern "counter". */
public final class Scenes {
    private Scenes() {}

    public static List<String> names() {
        return SceneCatalogue.names();
    }
}
