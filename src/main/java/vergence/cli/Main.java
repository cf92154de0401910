package vergence.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.logging.Level;
import java.util.logging.Logger;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import vergence.platform.Problem;
import vergence.video.VideoException;

/** The command line. Only {@code serve} starts Quarkus, so the other commands start at once. */
@QuarkusMain
@Command(
        name = "vergence",
        description = "Subjective studies of stereoscopic video.",
        version = "Vergence 0.1.0",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        footer = "%nExample:%n  vergence serve --demo",
        subcommands = {
            ServeCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            ResetPasswordCommand.class,
            EncodeCommand.class,
            AlignCommand.class,
            AnalyzeCommand.class,
            MetricsCommand.class,
            FeaturesCommand.class,
            EvaluateCommand.class,
            ContentModelCommand.class,
            CnnCommand.class
        })
public final class Main {
    private Main() {}

    public static void main(String... args) {
        // Until Quarkus starts, the log manager queues every line at every level, and complains when the queue is full.
        Logger.getLogger("").setLevel(Level.WARNING);
        System.exit(new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, ignored) -> explainUsage(mistake))
                .setExecutionExceptionHandler(Main::explainFailure)
                .execute(args));
    }

    private static int explainUsage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        command.getErr().println(mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, command.getErr());
        command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        return ExitCode.USAGE;
    }

    private static int explainFailure(Exception failure, CommandLine command, ParseResult parsed) throws Exception {
        if (failure instanceof Problem || failure instanceof VideoException) {
            command.getErr().println(failure.getMessage());
        } else if (failure instanceof IOException || failure instanceof UncheckedIOException) {
            command.getErr().println(FileErrors.describe(failure));
        } else if (failure instanceof SQLException) {
            command.getErr().println("The database refused: " + failure.getMessage());
        } else {
            throw failure;
        }
        return ExitCode.USAGE;
    }
}
