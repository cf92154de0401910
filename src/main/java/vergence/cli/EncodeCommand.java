package vergence.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import vergence.platform.Problem;
import vergence.study.Design;
import vergence.study.StimulusFolder;
import vergence.study.StudyFile;

@Command(
        name = "encode",
        description = "Prepare a study's stimuli with no server. Running it again encodes only what is new.",
        footer = "%nExample:%n  vergence encode study.yaml --out stimuli")
final class EncodeCommand implements Callable<Integer> {
    private static final long MAX_STUDY_FILE_BYTES = 1024 * 1024;

    @Parameters(paramLabel = "STUDY.yaml", description = "The study file. Paths in it are relative to it.")
    private Path studyFile;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where manifest.json and views/ go.")
    private Path out;

    @Mixin
    private OutputFormat format;

    @Override
    public Integer call() throws IOException {
        if (Files.isDirectory(studyFile) || Files.size(studyFile) > MAX_STUDY_FILE_BYTES) {
            throw Problem.invalid(studyFile + ": this is not a study file, which is YAML text of at most 1 MB.");
        }
        Design design = StudyFile.read(studyFile.toString(), Files.readAllBytes(studyFile));
        ProgressLines progress = new ProgressLines();
        StimulusFolder.Manifest manifest;
        try {
            manifest = new StimulusFolder(studyFile.toAbsolutePath().resolveSibling(""), out)
                    .prepare(design, (source, share) -> progress.report("Encoding " + source, share));
        } catch (Problem problem) {
            throw Problem.invalid(studyFile + ": " + problem.getMessage());
        }
        System.out.print(format.json() ? manifest.toJson() : table(manifest));
        return 0;
    }

    private String table(StimulusFolder.Manifest manifest) {
        TextTable table = new TextTable("stimulus", "left", "right");
        Stream.concat(manifest.stimuli().stream(), manifest.training().stream())
                .forEach(entry -> table.add(entry.stimulus(), entry.left(), entry.right()));
        return table + "\n" + manifest.stimuli().size() + " stimuli and "
                + manifest.training().size() + " training clips from "
                + manifest.views().size() + " views: " + out.resolve("manifest.json") + "\n";
    }
}
