package vergence.objective.cnn;

import java.util.Map;
import java.util.Optional;
import org.bytedeco.javacpp.Loader;
import vergence.video.VideoException;

/** What can be said of PyTorch's native library without loading it. */
public final class NativeLibrary {
    /**
     * For a child that uses it. A step frees and asks again for the same large blocks, and with the allocators' defaults
     * most of the time goes to the kernel handing out fresh pages. Idle threads must not spin beside a server.
     */
    static final Map<String, String> ENVIRONMENT = Map.of(
            "THP_MEM_ALLOC_ENABLE", "1",
            "MALLOC_MMAP_THRESHOLD_", "33554432",
            "MALLOC_TRIM_THRESHOLD_", "268435456",
            "MALLOC_TOP_PAD_", "67108864",
            "OMP_WAIT_POLICY", "PASSIVE",
            "OPENBLAS_NUM_THREADS", "1");

    private NativeLibrary() {}

    /** Why the predictor cannot run in this installation, if it cannot. */
    public static Optional<String> missing() {
        String platform = Loader.Detector.getPlatform();
        String library = "/org/bytedeco/pytorch/" + platform + "/" + System.mapLibraryName("jnitorch");
        return NativeLibrary.class.getResource(library) != null
                ? Optional.empty()
                : Optional.of(
                        "The predictor needs PyTorch's native library, and this installation has none for " + platform
                                + ". Builds made on Linux x86-64 and on Apple silicon include it. The rest of Vergence works without it.");
    }

    public static void require() {
        missing().ifPresent(reason -> {
            throw new VideoException(reason);
        });
    }
}
