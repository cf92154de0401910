package vergence.platform;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Media on a local disk. */
record MediaFolder(Path root) implements MediaFiles {
    @Override
    public void put(String id, Path file) throws IOException {
        DurableFiles.move(file, file(id));
    }

    @Override
    public Path file(String id) {
        return root.resolve(id.substring(0, 2)).resolve(id);
    }

    @Override
    public void delete(String id) throws IOException {
        Files.deleteIfExists(file(id));
    }

    @Override
    public void check() {
        if (!Files.isWritable(root.resolveSibling(""))) {
            throw Problem.unavailable("The data directory cannot be written to.");
        }
    }
}
