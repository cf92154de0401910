package vergence.panel;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import vergence.platform.Problem;
import vergence.study.Study;

class SimulatedPanelTest {
    @Test
    void refusesARealStudyBeforeTouchingTheDatabase() {
        Study real = new Study();
        real.state = Study.State.OPEN;

        assertThatThrownBy(() -> new SimulatedPanel(null, null, null, null).fill(real, 1))
                .isInstanceOf(Problem.class)
                .hasMessageContaining("marked as simulated");
    }
}
