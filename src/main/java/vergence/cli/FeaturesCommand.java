package vergence.cli;

import picocli.CommandLine.Command;

@Command(name = "features", hidden = true)
final class FeaturesCommand {}
