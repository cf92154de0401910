package vergence.objective.planes;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.bytedeco.opencv.opencv_core.Mat;

/** The luma of one view in one frame, from 0 to 255: bytes, or floats for video of more than 8 bits. Read it only. */
public final class LumaPlane {
    private final Mat samples;
    private final Map<Object, CompletableFuture<Object>> derived = new ConcurrentHashMap<>();

    public LumaPlane(Mat samples) {
        this.samples = samples;
    }

    public Mat samples() {
        return samples;
    }

    public int width() {
        return samples.cols();
    }

    public int height() {
        return samples.rows();
    }

    /** Does the work once for each key, so that all the views compared with a reference share what is found in it. */
    public <T> T derived(Object key, Class<T> type, Supplier<T> work) {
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
