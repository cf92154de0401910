package vergence.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.nio.charset.CharacterCodingException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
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

    private final String fileName;
    private final Map<String, Integer> lines = new HashMap<>();
    private int values;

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
        return Problem.invalid(fileName + line + ", " + key + ": " + cause);
    }

    private MappingNode compose(byte[] content) {
        LoaderOptions options = new LoaderOptions();
        options.setMergeOnCompose(true);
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
        if (++values > MAX_VALUES || depth > MAX_DEPTH) {
            throw problem(key, "the file is too large or nested too deeply.");
        }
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

    private static boolean holdsUsersNames(String prefix) {
        return prefix.matches("(\\w+\\[\\d+]\\.)?(tags|supplied)\\.");
    }

    private ObjectNode mapping(MappingNode mapping, String prefix, int depth) {
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        for (NodeTuple entry : mapping.getValue()) {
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
            }
        }
        return object;
    }
}
