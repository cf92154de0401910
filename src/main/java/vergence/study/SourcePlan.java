package vergence.study;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import vergence.platform.DamagedMediaException;
import vergence.platform.Hashes;
import vergence.video.EncodeRequest;
import vergence.video.EncodedView;
import vergence.video.Encoder;
import vergence.video.Encoding;
import vergence.video.VideoException;
import vergence.video.ViewRequest;

/**
 * All that is to be made from one source. The server's jobs and the encode command both work from it.
 *
 * @param contents the SHA-256 of each of the source's files, by its path in the study file
 */
record SourcePlan(Design design, Source source, Map<String, String> contents) {
    /** Takes each view as soon as it is made, so that a later clip's failure wastes nothing. */
    interface Keeper {
        void keep(PlannedView planned, EncodedView view) throws IOException;
    }

    private record Pass(Clip clip, boolean asSupplied) {}

    List<PlannedStimulus> stimuli() {
        return PlannedStimulus.of(design, source);
    }

    List<PlannedView> views() {
        return PlannedStimulus.distinctViews(stimuli());
    }

    /** Equal for two views exactly when they would show the same pictures, whatever their files and study are called. */
    String recipe(PlannedView view) {
        ObjectNode recipe = (ObjectNode) DesignBinding.tree(view);
        ObjectNode clip = recipe.withObjectProperty("clip");
        for (String key : List.of("left", "right", "file")) {
            if (clip.has(key)) {
                clip.put(key, Objects.requireNonNull(contents.get(clip.get(key).asText())));
            }
        }
        clip.remove("start");
        recipe.put("start", view.clip().trim().start()).put("encoder", Encoder.VERSION);
        if (view.encoding() != null) {
            recipe.set("size", DesignBinding.tree(design.size()));
        }
        return Hashes.of(recipe.toString());
    }

    /** Changes whenever the source's stimuli must be made again. */
    String fingerprint() {
        return Hashes.of(stimuli().stream()
                .map(stimulus -> List.of(
                        DesignBinding.tree(stimulus).toString(), recipe(stimulus.left()), recipe(stimulus.right())))
                .toList()
                .toString());
    }

    /** Decodes each clip once for all its views, which are written to the folder. */
    void encode(
            List<PlannedView> views, Function<String, Path> locate, Path folder, DoubleConsumer progress, Keeper keeper)
            throws IOException {
        Map<Pass, List<PlannedView>> passes = views.stream()
                .collect(Collectors.groupingBy(
                        view -> new Pass(view.clip(), view.encoding() == null),
                        LinkedHashMap::new,
                        Collectors.toList()));
        int done = 0;
        for (Map.Entry<Pass, List<PlannedView>> pass : passes.entrySet()) {
            int before = done++;
            List<EncodedView> encoded = run(
                    pass.getKey(),
                    request(pass.getKey().clip(), pass.getValue(), locate, folder),
                    share -> progress.accept((before + share) / passes.size()));
            for (int i = 0; i < encoded.size(); i++) {
                keeper.keep(pass.getValue().get(i), encoded.get(i));
            }
        }
    }

    /** For a file of the source that an encode could not read. */
    String explain(DamagedMediaException damaged) {
        String paths = source.paths().stream()
                .filter(path -> damaged.id().equals(contents.get(path)))
                .distinct()
                .collect(Collectors.joining(", "));
        return "The upload " + paths + " is " + damaged.damage().word() + " on the server. Upload the same file again.";
    }

    private EncodeRequest request(Clip clip, List<PlannedView> views, Function<String, Path> locate, Path folder) {
        List<ViewRequest> requests = views.stream()
                .map(view -> new ViewRequest(
                        view.eye(),
                        Objects.requireNonNullElse(view.encoding(), Encoding.PRISTINE),
                        folder.resolve(recipe(view) + ".mp4")))
                .toList();
        return new EncodeRequest(clip.footage(locate), clip.handling(), clip.trim(), design.size(), requests);
    }

    private List<EncodedView> run(Pass pass, EncodeRequest request, DoubleConsumer progress) {
        try {
            return pass.asSupplied() ? Encoder.adopt(request, progress) : Encoder.encode(request, progress);
        } catch (VideoException e) {
            throw source.supplied().isEmpty()
                    ? e
                    : new VideoException(String.join(", ", pass.clip().paths()) + ": " + e.getMessage());
        }
    }
}
