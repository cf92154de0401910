package vergence.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;

/** Public clips and ratings, whose terms keep them out of this repository. */
public final class TestData {
    private TestData() {}

    /** Skips the calling test where no data folder is set, and fails it where the folder lacks the file. */
    public static Path file(String relativePath) {
        String folder = System.getenv("VERGENCE_TEST_DATA");
        assumeTrue(folder != null && !folder.isBlank(), "Set VERGENCE_TEST_DATA to run the tests on real data");
        Path file = Path.of(folder, relativePath).toAbsolutePath();
        assertThat(file).exists();
        return file;
    }
}
