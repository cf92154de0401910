package vergence.platform;

import io.quarkus.logging.Log;
import java.sql.SQLException;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.hibernate.exception.JDBCConnectionException;
import software.amazon.awssdk.core.exception.SdkException;

/** Says what an unexpected exception means for the person who made the request. */
final class Faults {
    private static final String TRY_AGAIN = " Nothing that was confirmed is lost. Please try again in a moment.";
    private static final String NO_DATABASE = "The server cannot reach its database.";

    private Faults() {}

    static Problem noDatabase() {
        return Problem.unavailable(NO_DATABASE + TRY_AGAIN);
    }

    static Problem explain(Throwable failure) {
        for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
            if (cause instanceof Problem problem) {
                return problem;
            }
            if (cause instanceof DamagedMediaException) {
                return Problem.unavailable(String.valueOf(cause.getMessage()));
            }
            if (String.valueOf(cause.getMessage()).contains("No space left on device")) {
                return outage("The server's disk is full.", cause);
            }
            if (cause instanceof SdkException) {
                return outage("The server cannot reach its media store.", cause);
            }
            if (cause instanceof SQLException sql && "22021".equals(sql.getSQLState())) {
                return Problem.invalid("Text cannot hold a NUL character.");
            }
        }
        if (ExceptionUtils.getThrowableList(failure).stream().anyMatch(Faults::lostDatabase)) {
            return outage(NO_DATABASE, ExceptionUtils.getRootCause(failure));
        }
        Log.error("A request failed", failure);
        return Problem.internal("The server failed. Its log has the details.");
    }

    /** SQL states 08 are connection errors, and 57P a server that is stopping or starting. The pool's carry none. */
    private static boolean lostDatabase(Throwable cause) {
        return cause instanceof JDBCConnectionException
                || (cause instanceof SQLException sql
                        && (sql.getSQLState() == null || sql.getSQLState().matches("08.*|57P.*")));
    }

    private static Problem outage(String what, Throwable cause) {
        Log.warnf("%s %s", what, cause.getMessage());
        return Problem.unavailable(what + TRY_AGAIN);
    }
}
