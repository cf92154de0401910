package vergence.video;

/** A child JVM crashed, stalled or hit a bug. The message is fit for a researcher; the cause holds the details. */
public class ChildJvmException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ChildJvmException(String message, Throwable cause) {
        super(message, cause);
    }
}
