package vergence.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.apache.commons.lang3.exception.ExceptionUtils;
import vergence.platform.Problem;

/** Words for a failure that no check foresaw: its cause on one line, and its stack trace in a file. */
final class UnforeseenFailure {
    private UnforeseenFailure() {}

    static Problem explain(String whatFailed, Throwable failure) {
        List<Throwable> causes = ExceptionUtils.getThrowableList(failure);
        for (Throwable cause : causes) {
            if (cause instanceof Problem problem) {
                return problem;
            }
        }
        return Problem.unavailable(whatFailed + ": " + cause(causes.get(causes.size() - 1)) + keepTrace(failure));
    }

    static String describe(SQLException refusal) {
        return "The database refused: " + cause(refusal);
    }

    private static String cause(Throwable root) {
        String said = root instanceof IOException file
                ? FileErrors.describe(file)
                : root.getMessage() == null || root instanceof Error ? root.toString() : root.getMessage();
        return said.strip().replaceAll("\\s+", " ").replaceFirst("\\.?$", ".")
                + (root instanceof SQLException sql ? remedy(sql) : "");
    }

    private static String remedy(SQLException refusal) {
        return switch (String.valueOf(refusal.getSQLState())) {
            case "42501" -> " Connect as the user who owns Vergence's tables and may create others.";
            case "42P01" -> " Check that this is the server's database, and that the server has started once.";
            case "42P05", "26000" -> " Behind a connection pooler, add prepareThreshold=0 to VERGENCE_DATABASE_URL.";
            default -> "";
        };
    }

    private static String keepTrace(Throwable failure) {
        try {
            Path file = Files.createTempFile("vergence-failure", ".log");
            return " The details are in " + Files.writeString(file, ExceptionUtils.getStackTrace(failure));
        } catch (IOException unwritable) {
            return "";
        }
    }
}
