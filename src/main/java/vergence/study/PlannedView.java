package vergence.study;

import vergence.video.Encoding;
import vergence.video.Eye;

/** One eye of a source, encoded one way. Equal ones are encoded once. */
record PlannedView(Eye eye, Encoding encoding) {}
