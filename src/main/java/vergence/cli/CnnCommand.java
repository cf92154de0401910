package vergence.cli;

import picocli.CommandLine.Command;

@Command(name = "cnn", hidden = true)
final class CnnCommand {}
