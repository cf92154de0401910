package vergence.cli;

import picocli.CommandLine.Command;

@Command(name = "metrics", hidden = true)
final class MetricsCommand {}
