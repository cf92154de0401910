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
            throw Problem.invalid(fault.key + ": " + fault.getMessage());
        }
    }
}
