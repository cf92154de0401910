package vergence.objective;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.bytedeco.opencv.opencv_core.Mat;

/** The luma of one view in one frame, from 0 to 255: bytes, or floats for video of more than 8 bits. Read it only. */
final class Plane {
    private final Mat samples;
    private final Map<Object, CompletableFuture<Object>> derived = new ConcurrentHashMap<>();

    Plane(Mat samples) {
        this.samples = samples;
    }

    Mat samples() {
        return samples;
    }

    int width() {
        return samples.cols();
    }

    int height() {
        return samples.rows();
    }

    /** Does the work once for each key, so that all the views compared with a reference share what is found in it. */
    <T> T derived(Object key, Class<T> type, Supplier<T> work) {
        var mine = new CompletableFuture<Object>();
        CompletableFuture<Object> earlier = derived.putIfAbsent(key, mine);
        if (earlier != null) {
            return type.cast(earlier.join());
        }
        try {
            T value = work.get();
            mine.complete(value);
            return value;
        } catch (RuntimeException | Error e) {
            mine.completeExceptionally(e);
            throw e;
        }
    }
}
