package vergence.cli;

import java.nio.file.Path;

class ReleasedBackupsIT {
    static final Path FOLDER = Path.of("src/test/resources/backups");
}
