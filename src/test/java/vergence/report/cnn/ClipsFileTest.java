package vergence.report.cnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClipsFileTest {
    @TempDir
    Path folder;

    private ClipsFile read(String rows) throws IOException {
        return new ClipsFile(Files.writeString(folder.resolve("clips.csv"), "left,right,source,score\n" + rows));
    }

    @Test
    void findsFilesByWindowsPathsAndNamesOneThatIsMissing() throws IOException {
        Path clip = Files.createFile(Files.createDirectory(folder.resolve("in")).resolve("a.mp4"));

        assertThat(read("in\\a.mp4,in/a.mp4,street,3\n").cuts(folder).get(0).left())
                .isEqualTo(clip);
        assertThatThrownBy(() -> read("in/a.mp4,in/b.mp4,street,3\n"))
                .hasMessageContaining("column 'right': there is no file 'in/b.mp4'");
    }

    @Test
    void refusesASourceThatIsSpelledInTwoWays() {
        assertThatThrownBy(() -> read("a.mp4,b.mp4,street,3\nc.mp4,d.mp4,Street,2\n"))
                .hasMessageContaining("has both 'street' and 'Street'");
    }
}
