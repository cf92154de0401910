package vergence.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.random.RandomGenerator;
import vergence.platform.Problem;
import vergence.study.Design;
import vergence.study.StudyFile;

/** A study file is refused with a {@link Problem}, or gives a design that its own export gives again. */
public final class StudyFileTarget implements FuzzTarget {
    private static final List<String> SYNTAX = List.of(
            "&a ",
            "*a",
            "&e ",
            "*e",
            "<<",
            "<<: *a, ",
            "{<<: *e}",
            "[",
            "]",
            "{",
            "}",
            "[]",
            "{}",
            "[a]",
            "{a: b}",
            ": ",
            ", ",
            "? ",
            "- ",
            "\n",
            "\t",
            "#",
            "'",
            "\"",
            "|",
            "~",
            "!!binary ",
            "!!set ",
            "!x ",
            "\n---\n",
            "off",
            "pristine",
            "clip");

    private static final String MOST_KEYS = """
            title: Fuzzed
            template: custom
            size: {width: 320, height: 240}
            rating: acr
            questions: [{name: age, question: Age, choices: [young, old]}]
            scales: [{name: Q, method: dmos}, {name: D, screen: none, labels: [a, b, c, d, e]}]
            groups: [{name: A, scales: [Q, D], target: 4}]
            regressions: [{response: Q, predictors: [D]}]
            conditions:
              - &a {name: ref, left: pristine, right: pristine, reference: true}
              - {<<: *a, name: low, left: &e {qp: 30, blur: 1}, right: *e, reference: no, tags: {codec: x}}
              - {name: theirs, supplied: true}
            sessions: [{name: one, conditions: [ref, low, theirs]}]
            training: [{condition: low, caption: Poor}]
            sources:
              - {name: s, left: l.yuv, right: r.yuv, raw: {width: 64, height: 48, rate: 25}, alignment: {vertical_px: 2}}
              - name: t
                file: t.mp4
                layout: top-bottom
                start: 1
                supplied: {theirs: {scene: meadow, duration: 2}}
            viewing: {displays: [anaglyph], fallback: packed}
            checks: off
            attention: {gold_conditions: [ref, low], traps: 1}
            allocation: {session_size: 8, auto_close: yes, interval: 0.3, match_question: age}
            recruiting: {mode: prolific, finished_code: A1, screened_out_code: B2, completion_url: 'https://example.org/{code}'}
            """;

    @Override
    public List<byte[]> seeds(Path folder) {
        Design design = StudyFile.read("seed", bytes(MOST_KEYS));
        return List.of(
                bytes(MOST_KEYS),
                bytes(StudyFile.toYaml(design)),
                bytes(StudyFile.toJson(design)),
                bytes("title: Short\nsources: [{name: s, scene: harbour}]\nscales: [{name: SVQ}]\n"),
                bytes("title: Ladder\ntemplate: bitrate-ladder\nconditions: [{name: c, left: {kbps: 100}}]\n"));
    }

    @Override
    public byte[] mutate(byte[] seed, RandomGenerator random) {
        return Mutations.ofText(seed, SYNTAX, random);
    }

    @Override
    public boolean accepts(Path file) throws IOException {
        Design design;
        try {
            design = StudyFile.read("input", Files.readAllBytes(file));
        } catch (Problem refusal) {
            return false;
        }
        assertThat(StudyFile.read("export", bytes(StudyFile.toYaml(design)))).isEqualTo(design);
        return true;
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
