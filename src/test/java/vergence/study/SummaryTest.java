package vergence.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static vergence.study.StudyFileTest.read;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SummaryTest {
    private static final String TWO_SOURCES = """
            title: t
            attention: off
            sources:
              - {name: a, left: a_left, right: a_right}
              - {name: b, file: b, layout: top-bottom}
              - {name: practice, file: practice, layout: top-bottom, training: true}
            """;

    @Test
    void addsUpTheTimeAndTheDownloadOfEachGroup() {
        Design design = read(TWO_SOURCES);
        List<Summary.Load> loads = Summary.loads(design, encoded(design, 10));

        // 22 trials and 2 training clips, each 10 s, 2 s to move on, and 3 s for each of 3 scales or 1.
        assertThat(loads).extracting(Summary.Load::trials).containsExactly(22, 22);
        assertThat(loads.get(0).minutes()).isCloseTo(24 * 21 / 60.0, within(1e-9));
        assertThat(loads.get(1).minutes()).isCloseTo(24 * 15 / 60.0, within(1e-9));
        assertThat(loads.get(0).megabytes()).isCloseTo(24 * 2, within(1e-9));
        assertThat(Warnings.of(design, Map.of(), encoded(design, 10), loads)).isEmpty();
    }

    @Test
    void warnsOfALongSessionAndOfTrainingOnRatedFootage() {
        Design design = read(TWO_SOURCES);
        List<Stimulus> stimuli = encoded(design, 65);

        assertThat(Warnings.of(
                        design,
                        Map.of("b", "same content", "practice", "same content"),
                        stimuli,
                        Summary.loads(design, stimuli)))
                .satisfiesExactly(
                        length -> assertThat(length).contains("group A about 30 minutes"),
                        training -> assertThat(training).contains("practice uses the same footage as b"));
    }

    @Test
    void dmosWithoutAReferenceStopsTheStudyFromOpening() {
        Design design = read(TWO_SOURCES + "conditions: [{name: low, left: {qp: 40}, right: {qp: 40}}]");

        assertThat(Obstacles.of(design, List.of()))
                .satisfiesExactly(
                        first -> assertThat(first).startsWith("SVQ is scored by dmos, which needs a reference"),
                        second -> assertThat(second).startsWith("3DVQ"));
    }

    @Test
    void aFlatClipCannotPassForAStereoOne() {
        String source = "title: t\nsources: [{name: s, file: f, layout: mono}]\n";
        Design stereo = read(source);
        Design flat = read(source + "template: plain-2d");

        assertThat(Obstacles.ofClips(stereo, stereo.sources().get(0)))
                .singleElement()
                .asString()
                .contains("s is a 2D clip");
        assertThat(Obstacles.ofClips(flat, flat.sources().get(0))).isEmpty();
    }

    private static List<Stimulus> encoded(Design design, int seconds) {
        View view = new View();
        view.frames = seconds * 25;
        view.frameRate = 25;
        view.bytes = 1_000_000;
        view.origin = "encoded";
        return design.sources().stream()
                .flatMap(source -> PlannedStimulus.of(design, source).stream())
                .map(planned -> {
                    Stimulus stimulus = new Stimulus();
                    stimulus.source = planned.source();
                    stimulus.condition = planned.condition().name();
                    stimulus.training = planned.training();
                    stimulus.leftView = view;
                    stimulus.rightView = view;
                    return stimulus;
                })
                .toList();
    }
}
