package vergence.cli;

import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options that name a stereo clip and its reference. */
final class ComparedClips {
    @Option(names = "--ref-left", required = true, paramLabel = "FILE", description = "The reference's left view.")
    Path referenceLeft;

    @Option(names = "--ref-right", required = true, paramLabel = "FILE", description = "The reference's right view.")
    Path referenceRight;

    @Option(names = "--left", required = true, paramLabel = "FILE", description = "The left view to score.")
    Path left;

    @Option(names = "--right", required = true, paramLabel = "FILE", description = "The right view to score.")
    Path right;
}
