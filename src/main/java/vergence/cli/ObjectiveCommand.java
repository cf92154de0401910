package vergence.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import vergence.objective.FeaturesTask;
import vergence.objective.MetricsTask;
import vergence.objective.Original;
import vergence.objective.Runner;
import vergence.objective.UnusableDataException;
import vergence.platform.Problem;
import vergence.report.Block;
import vergence.report.Table;
import vergence.video.Footage;

/** What the commands for metrics and models share. They measure in this process, which has nothing else to lose. */
abstract class ObjectiveCommand implements Callable<Integer>, Runner {
    private final ProgressLines progress = new ProgressLines();

    @Mixin
    private OutputFormat format;

    abstract void run() throws IOException;

    @Override
    public final Integer call() throws IOException {
        // Otherwise JavaCPP asks the system for the size of the process at every allocation.
        System.setProperty("org.bytedeco.javacpp.maxPhysicalBytes", "0");
        try {
            run();
            return 0;
        } catch (UnusableDataException refusal) {
            throw Problem.invalid(refusal.getMessage());
        }
    }

    @Override
    public MetricsTask.Result metrics(MetricsTask.Request request) {
        MetricsTask.Result result = new MetricsTask().run(request, reporting("Comparing with", request.original()));
        result.notes().forEach(System.err::println);
        return result;
    }

    @Override
    public FeaturesTask.Result features(Original original) {
        return new FeaturesTask().run(original, reporting("Describing", original));
    }

    private DoubleConsumer reporting(String verb, Original original) {
        String task = verb + (original.footage() instanceof Footage.Pair pair ? " " + pair.left() : " the clip");
        return share -> {
            // Nothing is said until the files have opened, so that a refusal stands alone.
            if (share > 0) {
                progress.report(task, share);
            }
        };
    }

    /** Refuses a place that cannot be written before the slow work, and not after it. */
    static void prepare(@Nullable Path output) throws IOException {
        if (output != null) {
            if (Files.isDirectory(output)) {
                throw Problem.invalid(output + ": this is a folder. Name a file.");
            }
            Files.createDirectories(output.toAbsolutePath().resolveSibling(""));
        }
    }

    /** Prints the one or the other, as {@code --format} asks. Charts, and tables meant for download, are left out. */
    void print(Object json, List<? extends Block> blocks) throws IOException {
        if (format.json()) {
            System.out.println(new ObjectMapper()
                    .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                    .writerWithDefaultPrettyPrinter()
                    .writeValueAsString(json));
        } else {
            blocks.forEach(ObjectiveCommand::print);
        }
    }

    private static void print(Block block) {
        if (block instanceof Block.Text text) {
            System.out.println(text.text());
        } else if (block instanceof Block.Fold fold) {
            fold.blocks().forEach(ObjectiveCommand::print);
        } else if (block instanceof Table table && table.shown() > 0) {
            var text = new TextTable(
                    table.header().stream().map(Table.Header::text).toArray(String[]::new));
            table.rows()
                    .forEach(row -> text.add(row.stream().map(Table.Cell::text).toArray(String[]::new)));
            System.out.print("\n" + table.title() + "\n" + text);
        }
    }
}
