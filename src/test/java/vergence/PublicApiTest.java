package vergence;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

@AnalyzeClasses(packages = "vergence", importOptions = ImportOption.DoNotIncludeTests.class)
class PublicApiTest {
    @ArchTest
    static void allThatAReleaseMadePublicIsStillThere(JavaClasses product) throws IOException {
        Set<String> today = Set.copyOf(PublicApi.lines(product));
        List<Path> releases;
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/public-api"))) {
            releases = files.toList();
        }
        assertThat(releases).isNotEmpty();
        for (Path release : releases) {
            assertThat(Files.readAllLines(release).stream().filter(line -> !today.contains(line)))
                    .as("Gone since %s", release.getFileName())
                    .isEmpty();
        }
    }
}
