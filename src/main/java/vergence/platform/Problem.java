package vergence.platform;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A refusal whose message is fit to show. It becomes an HTTP error on the server, and exit code 2 in a command. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final @Nullable String field;

    private Problem(int status, String message) {
        this(status, message, null);
    }

    private Problem(int status, String message, @Nullable String field) {
        super(message);
        this.status = status;
        this.field = field;
    }

    /** The same refusal, naming the parameter or the key of the study file that a page should mark. */
    public Problem at(String faultyField) {
        return new Problem(status, getMessage(), faultyField);
    }

    public Optional<String> field() {
        return Optional.ofNullable(field);
    }

    public static Problem invalid(String message) {
        return new Problem(400, message);
    }

    public static Problem forbidden(String message) {
        return new Problem(403, message);
    }

    public static Problem notFound(String message) {
        return new Problem(404, message);
    }

    /** The request is sound, but the present state does not allow it. */
    public static Problem conflict(String message) {
        return new Problem(409, message);
    }

    public static Problem tooLarge(String message) {
        return new Problem(413, message);
    }

    static Problem tooMany(String message) {
        return new Problem(429, message);
    }

    static Problem internal(String message) {
        return new Problem(500, message);
    }

    public static Problem unavailable(String message) {
        return new Problem(503, message);
    }

    public int status() {
        return status;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
