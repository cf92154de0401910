package vergence.video;

import java.util.List;
import java.util.function.DoubleConsumer;

/** Encodes the views of a source. */
public final class Encoder {
    /** Rises whenever the same request would give different pictures, so that cached views are not reused. */
    public static final int VERSION = 1;

    private Encoder() {}

    /** Returns the views in the order of the request, and reports progress from 0 to 1. */
    public static List<EncodedView> encode(EncodeRequest request, DoubleConsumer progress) {
        throw new UnsupportedOperationException("Encoding is not built yet.");
    }
}
