package vergence.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import vergence.platform.Hashes;
import vergence.video.EncodeRequest;
import vergence.video.EncodedView;
import vergence.video.Encoder;
import vergence.video.ViewRequest;

/**
 * All that is to be made from one source. The server's jobs and the encode command both work from it.
 *
 * @param contents the SHA-256 of each of the source's files, by its path in the study file
 */
record SourcePlan(Design design, Source source, Map<String, String> contents) {
    List<PlannedStimulus> stimuli() {
        return PlannedStimulus.of(design, source);
    }

    List<PlannedView> views() {
        return PlannedStimulus.distinctViews(stimuli());
    }

    /** Equal for two views exactly when they would show the same pictures, whatever their files and study are called. */
    String recipe(PlannedView view) {
        ObjectNode recipe = (ObjectNode) DesignBinding.tree(source);
        recipe.remove(List.of("name", "training", "tags"));
        for (String key : List.of("left", "right", "file")) {
            if (recipe.has(key)) {
                recipe.put(
                        key, Objects.requireNonNull(contents.get(recipe.get(key).asText())));
            }
        }
        recipe.put("start", source.trim().start()).put("encoder", Encoder.VERSION);
        recipe.set("size", DesignBinding.tree(design.size()));
        recipe.set("view", DesignBinding.tree(view));
        return Hashes.of(recipe.properties().stream()
                .map(Object::toString)
                .sorted()
                .toList()
                .toString());
    }

    /** Changes whenever the source's stimuli must be made again. */
    String fingerprint() {
        return Hashes.of(stimuli().stream()
                .map(stimulus -> List.of(
                        DesignBinding.tree(stimulus).toString(), recipe(stimulus.left()), recipe(stimulus.right())))
                .toList()
                .toString());
    }

    /** Decodes the source once for all the given views, and writes each to the folder under its recipe. */
    List<EncodedView> encode(
            List<PlannedView> views, Function<String, Path> locate, Path folder, DoubleConsumer progress) {
        if (views.isEmpty()) {
            return List.of();
        }
        List<ViewRequest> requests = views.stream()
                .map(view -> new ViewRequest(view.eye(), view.encoding(), folder.resolve(recipe(view) + ".mp4")))
                .toList();
        return Encoder.encode(
                new EncodeRequest(source.footage(locate), source.trim(), design.size(), requests), progress);
    }
}
