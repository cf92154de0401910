package vergence.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The {@code --data-dir} option of the commands that work on an installation. */
final class DataDirOption {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            defaultValue = "${env:VERGENCE_DATA_DIR:-vergence-data}",
            description = "Holds the database and the media. Default: ${DEFAULT-VALUE}.")
    Path path;
}
