package vergence.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.UnicodeReader;
import vergence.platform.Problem;

/**
 * YAML or JSON as a tree that remembers the line of each key. Every scalar stays text until its key says what it is,
 * so a source named {@code 007}, {@code no} or {@code 1.10} keeps its name.
 */
final class YamlDocument {
    /** Aliases can multiply a small file into a huge or endless tree. */
    private static final int MAX_VALUES = 200_000;

    private static final int MAX_DEPTH = 12;

    /** Of all keys, each with its path, and all text: an alias repeats a long text at no cost in the file. */
    private static final int MAX_CHARACTERS = 10_000_000;

    private final String fileName;
    private final Map<String, Integer> lines = new HashMap<>();
    private int values;
    private long characters;

    final ObjectNode root;

    YamlDocument(String fileName, byte[] content) {
        this.fileName = fileName;
        this.root = mapping(compose(content), "", 0);
    }

    /** Names the line of the key or, for a key that is missing, of the nearest one around it. */
    Problem problem(String key, String cause) {
        String known = key;
        while (!known.isEmpty() && !lines.containsKey(known)) {
            known = known.substring(0, Math.max(0, Math.max(known.lastIndexOf('.'), known.lastIndexOf('['))));
        }
        String line = known.isEmpty() ? "" : ", line " + lines.get(known);
        return Problem.invalid(fileName + line + ", " + key + ": " + cause).at(key);
    }

    private MappingNode compose(byte[] content) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(1000);
        try {
            if (new Yaml(options).compose(new UnicodeReader(new ByteArrayInputStream(content)))
                    instanceof MappingNode mapping) {
                return mapping;
            }
        } catch (MarkedYAMLException e) {
            String from = e.getContextMark() == null
                    ? ""
                    : " (from line " + (e.getContextMark().getLine() + 1) + ")";
            throw Problem.invalid(fileName + ", line " + (e.getProblemMark().getLine() + 1)
                    + ": this is not valid YAML: " + e.getProblem() + from);
        } catch (YAMLException e) {
            boolean encoding = e instanceof ReaderException || e.getCause() instanceof CharacterCodingException;
            throw Problem.invalid(
                    fileName + ": " + (encoding ? "this is not UTF-8 text. Save it again as UTF-8." : e.getMessage()));
        }
        throw Problem.invalid(fileName + ": a study file is a list of keys, such as 'title: My study'.");
    }

    private JsonNode convert(Node node, String key, int depth) {
        if (depth > MAX_DEPTH) {
            throw tooLarge(key);
        }
        count(key, node instanceof ScalarNode scalar ? scalar.getValue().length() : 0);
        if (node instanceof MappingNode mapping) {
            return mapping(mapping, key + ".", depth);
        }
        if (node instanceof SequenceNode sequence) {
            ArrayNode list = JsonNodeFactory.instance.arrayNode();
            for (Node item : sequence.getValue()) {
                String itemKey = key + "[" + list.size() + "]";
                lines.put(itemKey, item.getStartMark().getLine() + 1);
                if (item.getTag().equals(Tag.NULL)) {
                    throw problem(itemKey, "this entry is empty.");
                }
                list.add(convert(item, itemKey, depth + 1));
            }
            return list;
        }
        String text = ((ScalarNode) node).getValue();
        if (text.indexOf('\0') >= 0) {
            throw problem(key, "text cannot hold a NUL character.");
        }
        return JsonNodeFactory.instance.textNode(text);
    }

    private void count(String key, int textLength) {
        characters += key.length() + (long) textLength;
        if (++values > MAX_VALUES || characters > MAX_CHARACTERS) {
            throw tooLarge(key);
        }
    }

    private Problem tooLarge(String key) {
        return problem(key, "the file is too large or nested too deeply.");
    }

    /**
     * A mapping's own entries, then those that {@code <<} brings in and it lacks. The library can merge too, but does so
     * before any of our limits apply, and never ends on a mapping that merges itself.
     *
     * @param merging the mappings whose merges led here
     */
    private List<NodeTuple> withMerged(MappingNode mapping, String prefix, Set<Node> merging) {
        if (!merging.add(mapping)) {
            throw problem(prefix + "<<", "a group of keys cannot merge itself.");
        }
        List<NodeTuple> entries = new ArrayList<>();
        List<Node> merges = new ArrayList<>();
        for (NodeTuple entry : mapping.getValue()) {
            if (!entry.getKeyNode().getTag().equals(Tag.MERGE)) {
                entries.add(entry);
            } else if (entry.getValueNode() instanceof SequenceNode several) {
                merges.addAll(several.getValue());
            } else {
                merges.add(entry.getValueNode());
            }
        }
        Set<Object> given = entries.stream().map(YamlDocument::keyOf).collect(Collectors.toSet());
        for (Node merge : merges) {
            if (!(merge instanceof MappingNode other)) {
                throw problem(prefix + "<<", "expected the alias of a group of keys, such as *name.");
            }
            count(prefix, 0);
            for (NodeTuple entry : withMerged(other, prefix, merging)) {
                characters++;
                if (given.add(keyOf(entry))) {
                    entries.add(entry);
                }
            }
        }
        merging.remove(mapping);
        return entries;
    }

    private static Object keyOf(NodeTuple entry) {
        return entry.getKeyNode() instanceof ScalarNode name ? name.getValue() : entry.getKeyNode();
    }

    private static boolean holdsUsersNames(String prefix) {
        return prefix.matches("(\\w+\\[\\d+]\\.)?(tags|supplied)\\.");
    }

    private ObjectNode mapping(MappingNode mapping, String prefix, int depth) {
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        for (NodeTuple entry : withMerged(mapping, prefix, new HashSet<>())) {
            int line = entry.getKeyNode().getStartMark().getLine() + 1;
            if (!(entry.getKeyNode() instanceof ScalarNode keyNode)) {
                throw Problem.invalid(fileName + ", line " + line + ": a key must be a plain word.");
            }
            String name = holdsUsersNames(prefix)
                    ? keyNode.getValue()
                    : keyNode.getValue().toLowerCase(Locale.ROOT);
            Integer earlier = lines.put(prefix + name, line);
            if (earlier != null) {
                throw problem(prefix + name, "this key was already given on line " + earlier + ".");
            }
            if (!entry.getValueNode().getTag().equals(Tag.NULL)) {
                object.set(name, convert(entry.getValueNode(), prefix + name, depth + 1));
            } else {
                count(prefix + name, 0);
            }
        }
        return object;
    }
}
