package vergence.panel.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.study.Checks;

class DeviceTest {
    /** 30 MB is 240 megabits, which take 30 s at 8 a second. */
    private static final Device.Demands FULL_HD = new Device.Demands(1920, 1080, 60, 30_000_000);

    @ParameterizedTest
    @CsvSource({
        "1536, 864, 1.25, 59.94, 8, 5, 5, ''",
        "1097, 617, 1.75, 60, 8, 0, 0, ''",
        "1024, 1366, 2, 120, 8, 0, 0, ''",
        "430, 932, 3, 60, 8, 0, 0, too small",
        "1366, 768, 1, 60, 8, 0, 0, too small",
        "1920, 1080, 1, 30, 8, 0, 0, redraws 30 times",
        "1920, 1080, 1, 60, 6, 0, 0, about 40 seconds",
        "1920, 1080, 1, 60, 8, 5, 6, smoothly"
    })
    void saysWhyADeviceWillNotDo(
            int width, int height, double ratio, double hz, double mbps, int dropped, int late, String why) {
        var refusal = new Device(width, height, ratio, hz, mbps, 100, dropped, late, false)
                .refusal(CheckProgressTest.checks(Checks.Mode.REQUIRE, Checks.Mode.OFF), FULL_HD);

        assertThat(refusal.isEmpty()).isEqualTo(why.isEmpty());
        assertThat(refusal.orElse("")).contains(why);
    }

    @Test
    void theTestClipEndsWhereNeitherViewAwaitsAFrame() {
        Excerpt left = inDecodeOrder(0, 3, 1, 2, 4, 6, 5, 7, 8);
        Excerpt right = inDecodeOrder(0, 1, 2, 4, 3, 5, 6, 7, 8);

        assertThat(Excerpt.length(left, right, 2)).isEqualTo(5);
        assertThat(Excerpt.length(left, right, 60)).isEqualTo(9);
    }

    private static Excerpt inDecodeOrder(int... frames) {
        return new Excerpt(
                "",
                "",
                2,
                2,
                1,
                Arrays.stream(frames)
                        .mapToObj(frame -> new Excerpt.Sample(0, 1, frame, frame == 0))
                        .toList());
    }
}
