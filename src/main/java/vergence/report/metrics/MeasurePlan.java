package vergence.report.metrics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vergence.objective.Original;
import vergence.platform.Hashes;
import vergence.study.Clip;
import vergence.study.ClipContents;
import vergence.study.Condition;
import vergence.study.Design;
import vergence.study.Source;
import vergence.study.Stimulus;
import vergence.study.Study;
import vergence.video.Eye;
import vergence.video.Size;

/** What each stimulus of a study is compared with, and which clip stands for each source. It touches no file. */
final class MeasurePlan {
    /** An unimpaired clip, and the box into which it is scaled. */
    record Reference(Clip clip, Size fit) {}

    /**
     * A stimulus of the trials.
     *
     * @param reference null if the study has nothing to compare it with
     * @param basis equal for two items exactly when their scores must be
     */
    record Item(
            Stimulus stimulus,
            Condition.Shows shows,
            @Nullable Reference reference,
            String basis) {
        /** The view of the reference that was made into what this eye sees. */
        Eye origin(Eye eye) {
            return switch (shows) {
                case BOTH -> eye;
                case LEFT -> Eye.LEFT;
                case RIGHT -> Eye.RIGHT;
            };
        }
    }

    private final Design design;
    private final Map<String, String> contents;
    private final Map<Reference, String> bases = new HashMap<>();
    private final List<Item> items = new ArrayList<>();
    private final Map<String, Reference> sources = new LinkedHashMap<>();

    MeasurePlan(Study study, List<Stimulus> stimuli) {
        design = study.design();
        contents = ClipContents.of(study);
        Map<String, Condition> conditions =
                design.conditions().stream().collect(Collectors.toMap(Condition::name, each -> each));
        Map<String, Source> designed = design.sources().stream().collect(Collectors.toMap(Source::name, each -> each));
        for (Stimulus stimulus : stimuli) {
            Condition condition = conditions.get(stimulus.condition);
            Source source = designed.get(stimulus.source);
            if (source != null && condition != null && !stimulus.training) {
                add(stimulus, source, condition);
            }
        }
    }

    private void add(Stimulus stimulus, Source source, Condition condition) {
        boolean asSupplied = condition.left() == null && condition.right() == null;
        Optional<Clip> original = Optional.of(source.clip())
                .filter(Clip::hasFootage)
                .or(() -> design.referenceOf(condition).flatMap(source::clipFor));
        Size fit = asSupplied ? new Size(stimulus.leftView.width, stimulus.leftView.height) : design.size();
        Reference reference = (asSupplied ? original : original.or(() -> source.clipFor(condition)))
                .filter(this::isUploaded)
                .map(clip -> new Reference(clip, fit))
                .orElse(null);
        String basis = reference == null
                ? ""
                : Hashes.of(String.join(
                        " ",
                        bases.computeIfAbsent(reference, this::basis),
                        condition.shows().name(),
                        stimulus.leftView.media,
                        stimulus.rightView.media));
        items.add(new Item(stimulus, condition.shows(), reference, basis));
        original.or(() -> source.clipFor(condition))
                .filter(this::isUploaded)
                .ifPresent(clip -> sources.putIfAbsent(source.name(), new Reference(clip, design.size())));
    }

    private boolean isUploaded(Clip clip) {
        return contents.keySet().containsAll(clip.paths());
    }

    /** In the order of the design. */
    List<Item> items() {
        return items;
    }

    /** The clip whose features describe each source that has stimuli. */
    Map<String, Reference> sources() {
        return sources;
    }

    String basis(Reference reference) {
        return Hashes.of(StoredJson.write(reference.clip)
                + reference.fit
                + reference.clip.paths().stream().map(contents::get).toList());
    }

    /** @param media finds a file by its id in the media store */
    Original original(Reference reference, Function<String, Path> media) {
        Clip clip = reference.clip;
        return new Original(
                clip.footage(path -> media.apply(contents.getOrDefault(path, ""))),
                clip.handling(),
                clip.trim(),
                reference.fit);
    }
}
