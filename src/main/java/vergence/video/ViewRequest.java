package vergence.video;

import java.nio.file.Path;

/** One file to write: one eye of a source under one encoding. */
public record ViewRequest(Eye eye, Encoding encoding, Path output) {}
