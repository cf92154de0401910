package vergence.cli;

import picocli.CommandLine.Command;

@Command(name = "content-model", hidden = true)
final class ContentModelCommand {}
