package vergence.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The short run. {@code bin/bench fuzz} is the long one. */
class FuzzTest {
    private static final int INPUTS = 800;

    static List<FuzzTarget> readers() {
        return Fuzzer.READERS;
    }

    @ParameterizedTest
    @MethodSource("readers")
    void noInputHangsOrCrashesAReader(FuzzTarget reader) throws Exception {
        Fuzzer.Tally tally = Fuzzer.run(reader, 1, INPUTS, Fuzzer.CAP);
        assertThat(tally.hangs()).isEmpty();
        assertThat(tally.crashes()).isEmpty();
        assertThat(tally.accepted()).as("inputs that got through the reader").isGreaterThan(INPUTS / 20);
        assertThat(tally.refused()).isGreaterThan(INPUTS / 20);
    }

    /** Its first input is read, its second never is, its third throws, and its fourth takes more than the heap. */
    public static final class Planted implements FuzzTarget {
        @Override
        public List<byte[]> seeds(Path folder) {
            return List.of(new byte[0]);
        }

        @Override
        public byte[] mutate(byte[] seed, RandomGenerator random) {
            return new byte[1];
        }

        @Override
        public boolean accepts(Path file) throws IOException, InterruptedException {
            if (Files.size(file) == 0) {
                return true;
            }
            Path count = file.resolveSibling("count");
            int earlier = Files.exists(count) ? (int) Files.size(count) : 0;
            Files.write(count, new byte[earlier + 1]);
            if (earlier == 1) {
                Thread.sleep(Long.MAX_VALUE);
            }
            if (earlier == 2) {
                throw new IllegalStateException("planted");
            }
            return new byte[earlier == 3 ? 600_000_000 : 1].length > 0;
        }
    }

    @Test
    void aPlantedHangCrashAndExcessOfMemoryAreCounted() throws Exception {
        Fuzzer.Tally tally = Fuzzer.run(new Planted(), 1, 5, Duration.ofSeconds(8));
        assertThat(tally.accepted()).isEqualTo(2);
        assertThat(tally.hangs()).singleElement().asString().endsWith("input-1");
        assertThat(tally.crashes()).hasSize(2);
    }
}
