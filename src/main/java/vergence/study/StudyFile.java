package vergence.study;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLGenerator;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import vergence.platform.Problem;
import vergence.study.keys.DesignFault;

/** Reads and writes the study file. Pages, API and commands all make their designs here. */
public final class StudyFile {
    static final int FORMAT = 1;

    private static final ObjectMapper JSON = new ObjectMapper();
    private static final ObjectMapper YAML = YAMLMapper.builder()
            .disable(YAMLGenerator.Feature.WRITE_DOC_START_MARKER)
            .disable(YAMLGenerator.Feature.SPLIT_LINES)
            .enable(YAMLGenerator.Feature.INDENT_ARRAYS_WITH_INDICATOR)
            .build();

    private StudyFile() {}

    /** Takes YAML or JSON. A mistake is a {@link Problem} that names the file, the line and the key. */
    public static Design read(String fileName, byte[] content) {
        YamlDocument document = new YamlDocument(fileName, content);
        try {
            return checked(document.root);
        } catch (DesignFault fault) {
            throw document.problem(fault.key, String.valueOf(fault.getMessage()));
        }
    }

    public static String toYaml(Design design) {
        try {
            return YAML.writeValueAsString(DesignBinding.unbind(design));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A tree can always be written", e);
        }
    }

    public static String toJson(Design design) {
        return DesignBinding.unbind(design).toString();
    }

    /** Skips the rules, so that a study stored under older rules always opens. Newer keys get their defaults. */
    static Design stored(String json) {
        try {
            return DesignBinding.bind((ObjectNode) JSON.readTree(json));
        } catch (JsonProcessingException e) {
            throw new IllegalStateException("A stored design is not JSON", e);
        }
    }

    static Design checked(ObjectNode tree) {
        Design design = DesignBinding.bind(Templates.fillIn(tree));
        DesignRules.check(design);
        return design;
    }
}
