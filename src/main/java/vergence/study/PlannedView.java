package vergence.study;

import org.jspecify.annotations.Nullable;
import vergence.video.Encoding;
import vergence.video.Eye;

/**
 * One eye of a clip, encoded one way. Equal ones are encoded once.
 *
 * @param encoding null to deliver the clip as it was supplied
 */
record PlannedView(Clip clip, Eye eye, @Nullable Encoding encoding) {}
