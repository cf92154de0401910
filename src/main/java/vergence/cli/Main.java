package vergence.cli;

import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.sql.SQLException;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;
import vergence.dataset.ReadOptions;
import vergence.platform.Problem;
import vergence.video.NativeLoadFailure;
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
            VerifyCommand.class,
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
    /** What stops these is far more often a database, a store or a disk than a fault in the program. */
    private static final Set<String> OPERATORS_COMMANDS =
            Set.of("serve", "backup", "restore", "verify", "reset-password");

    private Main() {}

    public static void main(String... args) {
        // Until Quarkus starts, the log manager queues every line at every level, and complains when the queue is full.
        Logger.getLogger("").setLevel(Level.WARNING);
        CommandLine commands = new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((mistake, ignored) -> explainUsage(mistake))
                .setExecutionExceptionHandler(Main::explainFailure);
        try {
            System.exit(commands.execute(args));
        } catch (LinkageError e) {
            System.err.println(NativeLoadFailure.explain(e).orElseThrow(() -> e));
            System.exit(ExitCode.USAGE);
        } catch (OutOfMemoryError e) {
            // The limits on files foresee most of these, but not every method on every shape of table.
            System.err.println(
                    "Java ran out of memory. " + ReadOptions.NONE.limits().remedy());
            System.exit(ExitCode.USAGE);
        }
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
        } else if (failure instanceof SQLException refusal) {
            command.getErr().println(UnforeseenFailure.describe(refusal));
        } else if (OPERATORS_COMMANDS.contains(command.getCommandName())) {
            command.getErr()
                    .println(UnforeseenFailure.explain("'" + command.getCommandName() + "' failed", failure)
                            .getMessage());
            return ExitCode.SOFTWARE;
        } else {
            command.getErr().println(NativeLoadFailure.explain(failure).orElseThrow(() -> failure));
        }
        return ExitCode.USAGE;
    }
}
