package vergence.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.video.Mp4IndexTarget;

/** What long runs have found, and a short one would seldom find again. */
class FindingsTest {
    /** A fragment of a few bytes that claims 60 million frames. */
    public static final class HugeFragment implements FuzzTarget {
        private final FuzzTarget reader = new Mp4IndexTarget();

        @Override
        public List<byte[]> seeds(Path folder) throws IOException {
            return reader.seeds(folder).subList(2, 3);
        }

        @Override
        public byte[] mutate(byte[] seed, RandomGenerator random) {
            int flags = new String(seed, StandardCharsets.ISO_8859_1).indexOf("trun") + 4;
            return ByteBuffer.wrap(seed.clone())
                    .putInt(flags, 0)
                    .putInt(flags + 4, 60_000_000)
                    .array();
        }

        @Override
        public boolean accepts(Path file) throws Exception {
            return reader.accepts(file);
        }
    }

    @Test
    void anIndexThatClaimsMillionsOfFramesIsRefusedInLittleMemory() throws Exception {
        assertThat(Fuzzer.run(new HugeFragment(), 1, 1, Fuzzer.CAP).refused()).isOne();
    }

    @Test
    void aDatasetWhoseAnalysisIsNotTextIsRefused(@TempDir Path folder) throws IOException {
        byte[] dataset = RatingFileTarget.zip(Map.of("analysis.json", new byte[] {0, 0, '{', 0}));
        assertThat(new RatingFileTarget().accepts(Files.write(folder.resolve("dataset.zip"), dataset)))
                .isFalse();
    }
}
