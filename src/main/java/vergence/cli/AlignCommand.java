package vergence.cli;

import picocli.CommandLine.Command;

@Command(name = "align", hidden = true)
final class AlignCommand {}
