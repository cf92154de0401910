package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RatingColumnTest {
    /** Their order follows that of the fields of {@link Trial}, so moving a field would change a released format. */
    @Test
    void theColumnsOfTheFirstReleaseKeepTheirOrder() {
        assertThat(RatingColumn.in(RatingColumn.Table.RATINGS))
                .extracting(RatingColumn::name)
                .startsWith("inexact", "rated_at", "plays", "dropped_frames");
        assertThat(RatingColumn.in(RatingColumn.Table.PLAYBACK))
                .extracting(RatingColumn::name)
                .startsWith(
                        "display",
                        "eyes_swapped",
                        "inexact",
                        "plays",
                        "dropped_frames",
                        "late_frames",
                        "played_ms",
                        "response_ms",
                        "width",
                        "height",
                        "interruptions",
                        "focus_losses",
                        "full_screen",
                        "renderer",
                        "flag");
    }
}
