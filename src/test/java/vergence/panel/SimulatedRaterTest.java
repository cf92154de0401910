package vergence.panel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import vergence.panel.SimulatedRater.Seen;
import vergence.study.RatingKind;

class SimulatedRaterTest {
    private static final Seen PRISTINE = new Seen("street", 52, 52, false);
    private static final Seen WORST = new Seen("street", 30, 30, false);
    private static final Seen FLAT = new Seen("street", 52, 52, true);

    @Property(seed = "1")
    void givesOnlyScoresThatAPersonCould(
            @ForAll long seed,
            @ForAll boolean careless,
            @ForAll RatingKind kind,
            @ForAll @DoubleRange(min = 5, max = 100) double psnr) {
        double score = new SimulatedRater(seed, careless).rate(new Seen("street", psnr, 100, false), "VC", kind);

        assertThat(score).isBetween((double) kind.bottom(), (double) kind.top());
        assertThat(String.valueOf(score)).matches(kind == RatingKind.ACR_FRACTIONAL ? "\\d\\.\\d" : "\\d+\\.0");
    }

    @Example
    void findsFlatClipsShallowButComfortable() {
        assertThat(mean(FLAT, "DQ", false)).isLessThan(mean(PRISTINE, "DQ", false) - 30);
        assertThat(mean(FLAT, "VC", false)).isGreaterThan(mean(PRISTINE, "VC", false) + 5);
    }

    @Example
    void seesCompressionUnlessCareless() {
        assertThat(mean(PRISTINE, "SVQ", false) - mean(WORST, "SVQ", false)).isGreaterThan(40);
        assertThat(mean(PRISTINE, "SVQ", true)).isEqualTo(mean(WORST, "SVQ", true));
    }

    private static double mean(Seen seen, String scale, boolean careless) {
        return new Random(2)
                .longs(200)
                .mapToDouble(seed -> new SimulatedRater(seed, careless).rate(seen, scale, RatingKind.SSCQS))
                .average()
                .orElseThrow();
    }
}
