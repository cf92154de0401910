package vergence.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import vergence.platform.Problem;

class StudyFilePropertyTest {
    private static final List<String> WHOLE_FILE = StudyFile.toYaml(StudyFileTest.read(
                    "title: a\nsources: [{name: s, file: s.mp4, layout: top-bottom, start: 1, duration: 2}]"))
            .lines()
            .toList();

    @Provide
    Arbitrary<String> awkwardText() {
        return Arbitraries.oneOf(
                Arbitraries.strings()
                        .withChars("ab é世:#'\"\\{}[],&*!|>%@`-?=~\n")
                        .ofMinLength(1)
                        .ofMaxLength(30)
                        .filter(text -> !text.isBlank()),
                Arbitraries.of("null", "~", "true", "1e3", "0x10", "2026-01-01", "😀"));
    }

    @Provide
    Arbitrary<String> wrongValues() {
        return Arbitraries.of(
                "", "~", "''", "' '", "[]", "{}", "[[]]", "[{}]", "{a: b}", "-1", "1e99", "null", "'null'", "x",
                "[a, a]", "*a");
    }

    @Property(seed = "11")
    void anExportedFileReadsBackAsTheSameDesign(@ForAll("awkwardText") String consent) {
        Design design = StudyFileTest.read(JsonNodeFactory.instance
                .objectNode()
                .put("title", "t")
                .put("consent", consent)
                .toString());

        assertThat(design.consent()).isEqualTo(consent);
        assertThat(StudyFileTest.read(StudyFile.toYaml(design))).isEqualTo(design);
        assertThat(StudyFile.stored(StudyFile.toJson(design))).isEqualTo(design);
    }

    /** Replaces one key's value, and all that is nested under it. */
    @Property(seed = "12", tries = 600)
    void anyValueAtAnyKeyIsAcceptedOrExplained(
            @ForAll @IntRange(max = 999) int choice, @ForAll("wrongValues") String value) {
        int line = choice % WHOLE_FILE.size();
        String head = WHOLE_FILE.get(line).replaceFirst("^( *(- )?([a-z_]+:)?).*", "$1");
        int depth = head.replaceFirst("[a-z_]+:", "").length();
        int next = line + 1;
        while (next < WHOLE_FILE.size() && WHOLE_FILE.get(next).startsWith(" ".repeat(depth + 1))) {
            next++;
        }
        String text = String.join("\n", WHOLE_FILE.subList(0, line)) + "\n" + head + " " + value + "\n"
                + String.join("\n", WHOLE_FILE.subList(next, WHOLE_FILE.size()));

        assertThat(catchThrowable(() -> StudyFileTest.read(text)))
                .satisfiesAnyOf(
                        none -> assertThat(none).isNull(),
                        refusal -> assertThat(refusal).isInstanceOf(Problem.class));
    }
}
