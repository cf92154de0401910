package vergence.cli;

import picocli.CommandLine.Option;

/** The {@code --format} option, which every command that prints a result mixes in. */
final class OutputFormat {
    enum Kind {
        TABLE,
        JSON
    }

    @Option(names = "--format", paramLabel = "table|json", description = "What to print. Default: table.")
    private Kind kind = Kind.TABLE;

    boolean json() {
        return kind == Kind.JSON;
    }
}
