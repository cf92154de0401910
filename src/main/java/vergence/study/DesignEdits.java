package vergence.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.study.keys.DesignFault;
import vergence.video.Alignment;

/** Single changes to a design. Each is made to its study file, and so is checked as a whole file would be. */
final class DesignEdits {
    private DesignEdits() {}

    static Design withTitle(Design design, String title) {
        return edit(design, tree -> tree.put("title", title));
    }

    /** Replaces the top-level keys that are given. An alignment follows its clip's eyes, unless it is changed too. */
    static Design withKeys(Design design, byte[] keys) {
        ObjectNode given = new YamlDocument("The change", keys).root;
        return followSwaps(design, edit(design, tree -> tree.setAll(given)));
    }

    static Design withEyesSwapped(Design design, String name, @Nullable String condition) {
        return followSwaps(design, edit(design, tree -> {
            ObjectNode clip = clip(tree, name, condition);
            clip.put("swap_eyes", !clip.path("swap_eyes").asBoolean());
        }));
    }

    /** An alignment is stated for the eyes after any swap, so left as it was it would double the fault. */
    private static Design followSwaps(Design before, Design after) {
        Design result = after;
        for (ClipRef old : before.clips()) {
            Alignment was = old.clip().alignment();
            if (was == null) {
                continue;
            }
            for (ClipRef each : after.clips()) {
                Clip clip = each.clip();
                Alignment given = clip.alignment();
                // Compared as mirrored, which makes the -0.0 of a file equal to the 0 that a browser sends back.
                boolean untouched = given != null && given.mirrored().equals(was.mirrored());
                if (each.inPlaceOf(old) && clip.swapEyes() != old.clip().swapEyes() && untouched) {
                    result = withCorrections(result, each.source(), each.condition(), clip.swapEyes(), was.mirrored());
                }
            }
        }
        return result;
    }

    /**
     * Sets a source's own clip, or the one that it supplies for a condition, and adds the source if it is new.
     *
     * @param entry the clip's keys; {@code training} and {@code tags} among them go to the source
     */
    static Design withClip(Design design, String name, @Nullable String condition, byte[] entry) {
        ObjectNode keys = new YamlDocument("The source", entry).root.without("name");
        return edit(design, tree -> {
            ArrayNode sources = tree.withArray("sources");
            ObjectNode source = design.source(name).isPresent()
                    ? source(tree, name)
                    : sources.addObject().put("name", name);
            if (condition == null) {
                source.remove(DesignBinding.CLIP_KEYS).setAll(keys);
            } else {
                List<String> sourceKeys = List.of("training", "tags");
                source.setAll(keys.deepCopy().retain(sourceKeys));
                source.withObjectProperty("supplied").set(condition, keys.without(sourceKeys));
            }
        });
    }

    static Design withCorrections(
            Design design, String name, @Nullable String condition, boolean swapEyes, @Nullable Alignment alignment) {
        return edit(design, tree -> {
            ObjectNode clip =
                    clip(tree, name, condition).put("swap_eyes", swapEyes).without("alignment");
            if (alignment != null) {
                clip.set("alignment", DesignBinding.tree(alignment));
            }
        });
    }

    /** Removes the source, or only the clip that it supplies for a condition. */
    static Design without(Design design, String name, @Nullable String condition) {
        return edit(design, tree -> {
            ObjectNode doomed = clip(tree, name, condition);
            if (condition == null) {
                tree.withArray("sources").removeIf(doomed::equals);
            } else {
                source(tree, name).withObjectProperty("supplied").remove(condition);
            }
        });
    }

    private static ObjectNode clip(ObjectNode tree, String name, @Nullable String condition) {
        ObjectNode source = source(tree, name);
        if (condition == null) {
            return source;
        }
        if (source.path("supplied").path(condition) instanceof ObjectNode clip) {
            return clip;
        }
        throw Problem.notFound(name + " supplies no clip for " + condition + ".");
    }

    private static ObjectNode source(ObjectNode tree, String name) {
        for (JsonNode source : tree.path("sources")) {
            if (source.path("name").asText().equals(name)) {
                return (ObjectNode) source;
            }
        }
        throw Problem.notFound("The study has no source named " + name + ".");
    }

    private static Design edit(Design design, Consumer<ObjectNode> change) {
        ObjectNode tree = DesignBinding.unbind(design);
        change.accept(tree);
        try {
            return StudyFile.checked(tree);
        } catch (DesignFault fault) {
            throw Problem.invalid(fault.key + ": " + fault.getMessage()).at(fault.key);
        }
    }
}
