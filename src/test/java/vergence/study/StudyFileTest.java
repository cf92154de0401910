package vergence.study;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.platform.Problem;
import vergence.video.Encoding;
import vergence.video.Eye;
import vergence.video.Layout;

class StudyFileTest {
    private static final String STREETS = """
            title: Straßen
            template: matched-pair
            sources:
              - {name: street, left: street_left.mkv, right: street_right.mkv}
              - {name: forest, file: forest.mp4, layout: top-bottom, start: 2, duration: 8}
            """;

    static Design read(String text) {
        return StudyFile.read("study.yaml", text.getBytes(UTF_8));
    }

    @Test
    void matchedPairMakesElevenStimuliFromEightViews() {
        Design design = read(STREETS);
        List<PlannedStimulus> stimuli =
                PlannedStimulus.of(design, design.sources().get(0));

        assertThat(stimuli)
                .extracting(stimulus ->
                        stimulus.name() + " " + describe(stimulus.left()) + " " + describe(stimulus.right()))
                .containsExactly(
                        "street_reference L R",
                        "street_2d R R",
                        "street_qp25_pristine L25 R",
                        "street_qp30_pristine L30 R",
                        "street_qp35_pristine L35 R",
                        "street_qp25_qp25 L25 R25",
                        "street_qp30_qp25 L30 R25",
                        "street_qp35_qp25 L35 R25",
                        "street_qp30_qp30 L30 R30",
                        "street_qp35_qp30 L35 R30",
                        "street_qp35_qp35 L35 R35");
        assertThat(PlannedStimulus.distinctViews(stimuli)).hasSize(8);
        assertThat(design.conditions())
                .filteredOn(Condition::reference)
                .extracting(Condition::name)
                .containsExactly("reference");
    }

    @Test
    void matchedPairKeepsOverallQualityInAGroupOfItsOwn() {
        Design design = read(STREETS);

        assertThat(design.groups())
                .extracting(Group::scales)
                .containsExactly(List.of("SVQ", "DQ", "VC"), List.of("3DVQ"));
        assertThat(design.scales()).extracting(Scale::method).containsExactly("dmos", "zmos", "zmos", "dmos");
        assertThat(design.scales()).extracting(Scale::screen).containsOnly("srocc");
        assertThat(design.sources().get(1).clip().layout()).isEqualTo(Layout.TOP_BOTTOM);
    }

    @Test
    void anOverrideTakesWithItWhatTheTemplateBuiltOnIt() {
        Design design = read("""
                title: Fewer
                scales: [{name: SVQ, question: 'Sharp?'}, {name: DQ}, {name: 3DVQ}]
                conditions:
                  - {name: reference, left: pristine, right: Pristine, reference: yes}
                  - {name: low, left: {crf: 40}, right: pristine}
                """);

        assertThat(design.scale("SVQ").question()).isEqualTo("Sharp?");
        assertThat(design.scale("SVQ").method()).isEqualTo("dmos");
        assertThat(design.groups()).extracting(Group::scales).containsExactly(List.of("SVQ", "DQ"), List.of("3DVQ"));
        assertThat(design.regressions())
                .extracting(Design.Regression::predictors)
                .containsExactly(List.of("SVQ", "DQ"));
        assertThat(design.training()).extracting(Design.TrainingClip::condition).containsExactly("reference");
        assertThat(design.condition("low").right()).isEqualTo(Encoding.PRISTINE);
    }

    @Test
    void howTheFileWasSavedMakesNoDifference() {
        Design clean = read(STREETS);

        assertThat(read("\uFEFF" + STREETS.replace("\n", "\r\n"))).isEqualTo(clean);
        assertThat(StudyFile.read("study.yaml", STREETS.getBytes(UTF_16))).isEqualTo(clean);
        assertThat(read(STREETS.replace("title", "Title").replace("top-bottom", "Top-Bottom")))
                .isEqualTo(clean);
        assertThatThrownBy(() -> StudyFile.read("study.yaml", STREETS.getBytes(ISO_8859_1)))
                .hasMessageContaining("Save it again as UTF-8");
    }

    @Test
    void namesThatLookLikeNumbersOrBooleansStayAsWritten() {
        Design design = read("title: 1.10\nsources: [{name: 007, scene: meadow}, {name: no, scene: market}]");

        assertThat(design.title()).isEqualTo("1.10");
        assertThat(design.sources()).extracting(Source::name).containsExactly("007", "no");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            layout: top-bottom | layout: diagonal       | line 5, sources[1].layout: expected one of side-by-side, top-bottom
            layout: top-bottom | training: true         | line 5, sources[1].layout: say how
            duration: 8        | duraton: 8             | line 5, sources[1].duraton: unknown key
            duration: 8        | duration: 8s           | line 5, sources[1].duration: expected a number
            duration: 8        | duration: NaN          | line 5, sources[1].duration: expected a number
            start: 2           | start: -2              | line 5, sources[1].start: expected a number from 0
            name: forest       | name: street           | line 5, sources[1].name: the name street is used twice
            name: forest       | name: ../up            | line 5, sources[1].name: a name cannot hold a slash
            right: street_right.mkv | start: 0          | line 4, sources[0].right: this is missing
            matched-pair       | paired                 | line 2, template: expected one of
            template           | title                  | line 2, title: this key was already given on line 1
            template: matched-pair | format: 2          | line 2, format: this version reads format 1
            template: matched-pair | conditions: [{name: a, left: {qp: 30.5}}] | line 2, conditions[0].left.qp: expected a whole number
            template: matched-pair | groups: [{name: A, scales: [SQV]}]        | line 2, groups[0].scales[0]: expected one of 3DVQ, DQ, SVQ, VC
            title: Straßen     | title: "Straßen        | this is not valid YAML
            """)
    void aMistakeIsNamedByLineAndKey(String right, String wrong, String expected) {
        assertThatThrownBy(() -> read(STREETS.replace(right, wrong)))
                .isInstanceOf(Problem.class)
                .hasMessageStartingWith("study.yaml")
                .hasMessageContaining(expected);
    }

    @Test
    void aFileThatRefersToItselfIsRefused() {
        assertThatThrownBy(() -> read("title: a\nsources: &loop [*loop]")).hasMessageContaining("nested too deeply");
    }

    private static String describe(PlannedView view) {
        return (view.eye() == Eye.LEFT ? "L" : "R")
                + (view.encoding().qp() == null ? "" : view.encoding().qp());
    }
}
