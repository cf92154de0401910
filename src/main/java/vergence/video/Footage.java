package vergence.video;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.nio.file.Path;

/** Where the two views of a source come from. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
@JsonSubTypes({
    @JsonSubTypes.Type(value = Footage.Pair.class, name = "pair"),
    @JsonSubTypes.Type(value = Footage.Packed.class, name = "packed"),
    @JsonSubTypes.Type(value = Footage.Rendered.class, name = "rendered")
})
public sealed interface Footage {
    /** One file for each eye. */
    record Pair(Path left, Path right) implements Footage {}

    /** One file for both eyes. */
    record Packed(Path file, Layout layout) implements Footage {}

    /** One of {@link Scenes#names()}. */
    record Rendered(String scene) implements Footage {}
}
