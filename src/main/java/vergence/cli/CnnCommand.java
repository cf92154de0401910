package vergence.cli;

import picocli.CommandLine.Command;

@Command(
        name = "cnn",
        description = "Train the no-reference 3D CNN, test it, and score clips with it.",
        footer = "%nExample:%n  vergence cnn train clips.csv --out model.json",
        subcommands = {CnnTrainCommand.class, CnnPredictCommand.class, CnnEvaluateCommand.class})
final class CnnCommand {}
