package vergence.study;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import vergence.platform.DurableFiles;
import vergence.platform.Hashes;
import vergence.platform.Problem;
import vergence.video.EncodedView;
import vergence.video.VideoException;

/** Prepares a study's stimuli in a folder, with no server. Views that an earlier run left there are used again. */
public final class StimulusFolder {
    private static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    /** Paths are relative to the manifest. */
    public record Entry(
            String stimulus, String source, String condition, boolean isReference, String left, String right) {}

    public record ViewFile(
            String file,
            String sha256,
            long bytes,
            int width,
            int height,
            int frames,
            double frameRate,
            String settings,
            double psnr,
            String origin) {}

    public record Manifest(List<Entry> stimuli, List<Entry> training, List<ViewFile> views) {
        public String toJson() throws IOException {
            return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(this) + "\n";
        }
    }

    private final Path studyFolder;
    private final Path out;

    /** Paths in the design are relative to {@code studyFolder}. */
    public StimulusFolder(Path studyFolder, Path out) {
        this.studyFolder = studyFolder;
        this.out = out;
    }

    /**
     * Writes views/ and manifest.json. Every source is tried before bad ones are reported, and then no manifest is left.
     *
     * @param progress given a source's name and the share of it that is done
     */
    public Manifest prepare(Design design, ObjDoubleConsumer<String> progress) throws IOException {
        if (design.sources().isEmpty()) {
            throw Problem.invalid("sources: the study has no source to encode.");
        }
        for (Source source : design.sources()) {
            List<String> obstacles = Obstacles.ofClips(design, source);
            if (!obstacles.isEmpty()) {
                throw Problem.invalid("source " + source.name() + ": " + String.join(" ", obstacles));
            }
        }
        Map<String, String> contents = hashFiles(design);
        Files.createDirectories(out.resolve("views"));
        Files.deleteIfExists(out.resolve("manifest.json"));
        List<Entry> stimuli = new ArrayList<>();
        List<Entry> training = new ArrayList<>();
        List<ViewFile> views = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (Source source : design.sources()) {
            SourcePlan plan = new SourcePlan(design, source, contents);
            try {
                encodeMissing(plan, progress);
            } catch (VideoException e) {
                failures.add(
                        "source " + source.name() + " (" + String.join(", ", source.paths()) + "): " + e.getMessage());
                continue;
            }
            for (PlannedView view : plan.views()) {
                views.add(JSON.readValue(facts(plan, view).toFile(), ViewFile.class));
            }
            plan.stimuli().forEach(stimulus -> (source.training() ? training : stimuli).add(entry(plan, stimulus)));
        }
        if (!failures.isEmpty()) {
            throw Problem.invalid(String.join("\n", failures));
        }
        Manifest manifest =
                new Manifest(stimuli, training, views.stream().distinct().toList());
        DurableFiles.move(
                Files.writeString(out.resolve(".manifest.json"), manifest.toJson()), out.resolve("manifest.json"));
        return manifest;
    }

    private Map<String, String> hashFiles(Design design) throws IOException {
        Map<String, String> contents = new HashMap<>();
        for (Source source : design.sources()) {
            for (String path : source.paths()) {
                Path file = locate(path);
                if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                    throw Problem.invalid("source " + source.name() + ": there is no readable file " + file + ".");
                }
                if (!contents.containsKey(path)) {
                    contents.put(path, Hashes.of(file));
                }
            }
        }
        return contents;
    }

    private void encodeMissing(SourcePlan plan, ObjDoubleConsumer<String> progress) throws IOException {
        List<PlannedView> missing = plan.views().stream()
                .filter(view -> !Files.exists(facts(plan, view)) || !Files.exists(out.resolve(file(plan, view))))
                .toList();
        Path scratch = Files.createTempDirectory(out, ".encoding");
        try {
            plan.encode(
                    missing,
                    this::locate,
                    scratch,
                    share -> progress.accept(plan.source().name(), share),
                    (planned, view) -> keep(plan, planned, view, scratch));
        } finally {
            DurableFiles.deleteTree(scratch);
        }
    }

    private void keep(SourcePlan plan, PlannedView planned, EncodedView view, Path scratch) throws IOException {
        ViewFile facts = new ViewFile(
                file(plan, planned),
                Hashes.of(view.file()),
                Files.size(view.file()),
                view.width(),
                view.height(),
                view.frames(),
                view.frameRate(),
                view.settings(),
                view.psnr(),
                view.origin().name().toLowerCase(Locale.ROOT));
        DurableFiles.move(view.file(), out.resolve(facts.file()));
        DurableFiles.move(Files.write(scratch.resolve("facts"), JSON.writeValueAsBytes(facts)), facts(plan, planned));
    }

    private Path locate(String path) {
        try {
            Path asWritten = studyFolder.resolve(path);
            // A study file written on Windows separates folders with backslashes.
            return Files.exists(asWritten) ? asWritten : studyFolder.resolve(path.replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw Problem.invalid("'" + path + "' is not a usable path: " + e.getReason() + ".");
        }
    }

    private Path facts(SourcePlan plan, PlannedView view) {
        return out.resolve(".cache").resolve(plan.recipe(view) + ".json");
    }

    private static String file(SourcePlan plan, PlannedView view) {
        return "views/" + plan.recipe(view).substring(0, 16) + ".mp4";
    }

    private static Entry entry(SourcePlan plan, PlannedStimulus stimulus) {
        return new Entry(
                stimulus.name(),
                stimulus.source(),
                stimulus.condition().name(),
                stimulus.condition().reference(),
                file(plan, stimulus.left()),
                file(plan, stimulus.right()));
    }
}
