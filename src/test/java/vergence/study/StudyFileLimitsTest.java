package vergence.study;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vergence.platform.Problem;

/** Small files that would take without end, or fill the memory. */
public class StudyFileLimitsTest {
    /** Its files are never uploaded, so nothing is encoded. */
    public static String grid(int sources, int conditions) {
        return "title: Grid\ntemplate: custom\ntraining: []\nconditions:\n"
                + lines(conditions, "  - {name: c%d, left: {qp: 30}, right: {qp: 30}}") + "sources:\n"
                + lines(sources, "  - {name: s%d, left: l.mp4, right: r.mp4}");
    }

    private static String lines(int count, String format) {
        return IntStream.range(0, count)
                .mapToObj(i -> format.formatted(i, i - 1) + "\n")
                .collect(joining());
    }

    private static Design read(String text) {
        return StudyFile.read("study.yaml", text.getBytes(StandardCharsets.UTF_8));
    }

    private static void assertRefused(String text, String words) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(Problem.class).hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"a: &a {<<: *a, b: 1}", "a: &a {<<: [*a]}", "a: &a {<<: {<<: *a}}"})
    void aMappingThatMergesItselfIsRefused(String line) {
        assertRefused("title: x\n" + line, "line 2, a.<<: a group of keys cannot merge itself");
    }

    @Test
    void mergesAndAliasesThatMultiplyAreRefused() {
        String doubling = lines(60, "m%1$d: &m%1$d {<<: [*m%2$d, *m%2$d]}");
        assertRefused("m-1: &m-1 {}\n" + doubling, "too large");
        assertRefused("a: &a " + "x".repeat(100_000) + "\nb: [" + "*a,".repeat(1000) + "]", "too large");
    }

    @Test
    void ownKeysWinOverMergedOnesAndEarlierMergesOverLater() {
        Design design = read("""
                title: Merged
                template: custom
                conditions:
                  - &a {name: a, left: {qp: 20}, right: {qp: 21}}
                  - &b {<<: *a, name: b, left: {qp: 30}}
                  - {name: c, <<: [*b, *a]}
                """);
        assertThat(design.condition("c").left().qp()).isEqualTo(30);
        assertThat(design.condition("c").right().qp()).isEqualTo(21);
    }

    @Test
    void eachSizeHasItsLimit() {
        assertThat(read(grid(1000, 20)).sources()).hasSize(1000);
        assertRefused(grid(1000, 21), "21,000 stimuli with these conditions, and the limit is 20,000");
        assertRefused(grid(5000, 2000), "conditions: that is 2,000 entries, and the limit is 1,000");
        assertRefused(grid(5001, 1), "the limit is 5,000");
        assertRefused("title: x\nscales:\n" + lines(101, "  - {name: q%d}"), "scales: that is 101 entries");
    }
}
