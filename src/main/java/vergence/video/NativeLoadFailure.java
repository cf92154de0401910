package vergence.video;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Words for a failure to load FFmpeg, OpenCV or PyTorch, which Java reports as an error in some class's initialiser. */
public final class NativeLoadFailure {
    private NativeLoadFailure() {}

    /** Empty if the failure is of another kind. */
    public static Optional<String> explain(Throwable failure) {
        List<String> reasons = new ArrayList<>();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            // A thread that comes second gets another kind of error, which only quotes the first.
            if (cause instanceof LinkageError && cause.toString().contains("UnsatisfiedLinkError")) {
                reasons.add(String.valueOf(cause.getMessage()));
            }
        }
        Optional<String> tooOld = reasons.stream()
                .filter(reason -> reason.contains("version `GLIBC"))
                .findFirst();
        return tooOld.or(() -> reasons.stream().reduce((outer, inner) -> inner))
                .map(reason ->
                        "A native library could not be loaded. On Linux, FFmpeg, OpenCV and PyTorch need glibc 2.35"
                                + " and GLIBCXX 3.4.30, as in Ubuntu 22.04 or Debian 12. "
                                + (tooOld.isPresent()
                                        ? "This system is older: upgrade it, or run Vergence in a container."
                                        : "They are unpacked to ~/.javacpp, which must be writable, allow programs to run,"
                                                + " and have room for PyTorch's 440 MB.")
                                + " The system said: " + reason);
    }
}
