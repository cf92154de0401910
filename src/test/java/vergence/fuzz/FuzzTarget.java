package vergence.fuzz;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.random.RandomGenerator;

/** One of our readers. A worker makes it by its class's name, so it needs a public constructor without parameters. */
public interface FuzzTarget {
    /** Sound files to start from. The folder is for making them. */
    List<byte[]> seeds(Path folder) throws IOException;

    byte[] mutate(byte[] seed, RandomGenerator random) throws IOException;

    /** False if the reader refuses the file in the way that it should. Whatever is thrown counts as a crash. */
    boolean accepts(Path file) throws Exception;
}
