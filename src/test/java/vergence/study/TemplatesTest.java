package vergence.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static vergence.study.StudyFileTest.read;

import java.util.List;
import org.junit.jupiter.api.Test;
import vergence.video.Encoding;
import vergence.video.Trim;

class TemplatesTest {
    private static final String LADDER =
            "title: t\ntemplate: bitrate-ladder\nsources: [{name: s, left: l, right: r}]\n";

    @Test
    void everyTemplateIsAValidStudyThatSurvivesExport() {
        for (String template : Templates.NAMES) {
            Design design = read("title: t\ntemplate: " + template);
            assertThat(read(StudyFile.toYaml(design))).isEqualTo(design);
        }
    }

    @Test
    void theLadderHasTwentyFiveStereoAndTenFlatStimuliFromTenEncodes() {
        Design design = read(LADDER);
        List<PlannedStimulus> stimuli =
                PlannedStimulus.of(design, design.sources().get(0));

        assertThat(PlannedStimulus.distinctViews(stimuli))
                .hasSize(10)
                .extracting(view -> view.encoding().kbps())
                .containsOnly(null, 100, 200, 350, 1200);
        assertThat(stimuli)
                .extracting(stimulus -> List.of(stimulus.left(), stimulus.right()))
                .hasSize(35)
                .doesNotHaveDuplicates();
        assertThat(design.sessions().get(0).conditions())
                .hasSize(10)
                .allMatch(name -> design.condition(name).flat());
        assertThat(design.sessions().get(1).conditions())
                .hasSize(25)
                .noneMatch(name -> design.condition(name).flat());
    }

    @Test
    void aFlatLadderStimulusIsJudgedAgainstItsOwnEye() {
        Design design = read(LADDER);

        assertThat(List.of("left_100k", "right_350k", "100k_350k"))
                .map(name ->
                        design.referenceOf(design.condition(name)).orElseThrow().name())
                .containsExactly("left_pristine", "right_pristine", "reference");
    }

    @Test
    void aSessionCannotLackTheReferenceOfItsConditions() {
        assertThatThrownBy(
                        () -> read(
                                "title: t\ntemplate: custom\nsessions:\n- {name: a, conditions: [reference, qp28]}\n- {name: b, conditions: [qp34, qp40]}"))
                .hasMessageContaining("line 5, sessions[1].conditions: qp34 is judged against reference");
    }

    @Test
    void cameraDistanceTakesAPairForEachDistance() {
        Design design = read("""
                title: t
                template: camera-distance
                sources:
                  - name: sofa
                    duration: 10
                    tags: {Depth: Large}
                    supplied:
                      10cm: {left: a, right: b}
                      30cm: {file: c, layout: half-side-by-side, start: 1}
                """);
        List<PlannedStimulus> stimuli =
                PlannedStimulus.of(design, design.sources().get(0));

        assertThat(design.conditions()).hasSize(5).noneMatch(Condition::reference);
        assertThat(design.sources().get(0).tags()).containsEntry("Depth", "Large");
        assertThat(stimuli).extracting(PlannedStimulus::name).containsExactly("sofa_10cm", "sofa_30cm");
        assertThat(stimuli)
                .extracting(stimulus -> stimulus.clip().trim())
                .containsExactly(new Trim(0, 10.0), new Trim(1, null));
        assertThat(stimuli).extracting(stimulus -> stimulus.left().encoding()).containsOnly(Encoding.PRISTINE);
        assertThat(read(StudyFile.toYaml(design))).isEqualTo(design);
    }

    @Test
    void aMistakeInASuppliedClipIsNamed() {
        String study = "title: t\ntemplate: camera-distance\nsources:\n- name: s\n  supplied:\n    ";

        assertThatThrownBy(() -> read(study + "15cm: {left: a, right: b}"))
                .hasMessageContaining("line 6, sources[0].supplied.15cm: no condition");
        assertThatThrownBy(() -> read(study + "10cm: {left: a, rigth: b}"))
                .hasMessageContaining("line 6, sources[0].supplied.10cm.rigth: unknown key");
    }
}
