package vergence.video;
import vergence.video.scenes.SceneCatalogue;

import java.util.List;

/** The stereo scenes that the product renders itself: four for demonstrations, and the test pattern "counter". */
public final class Scenes {
    private Scenes() {}

    public static List<String> names() {
        return SceneCatalogue.names();
    }
}
