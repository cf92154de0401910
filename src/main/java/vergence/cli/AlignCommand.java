package vergence.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import vergence.platform.Problem;
import vergence.video.Alignment;
import vergence.video.EncodeRequest;
import vergence.video.Encoder;
import vergence.video.Encoding;
import vergence.video.Eye;
import vergence.video.Findings;
import vergence.video.Footage;
import vergence.video.Handling;
import vergence.video.Inspector;
import vergence.video.Size;
import vergence.video.Trim;
import vergence.video.VideoException;
import vergence.video.ViewRequest;

@Command(
        name = "align",
        description = "Align a stereo pair vertically, horizontally, in time and in colour, and judge its comfort.",
        sortOptions = false,
        footer = "%nExample:%n  vergence align --left left.mp4 --right right.mp4 --out aligned")
final class AlignCommand implements Callable<Integer> {
    private static final Size LARGEST = new Size(4096, 4096);

    @Option(names = "--left", required = true, paramLabel = "F", description = "The left view.")
    private Path left;

    @Option(names = "--right", required = true, paramLabel = "F", description = "The right view.")
    private Path right;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "Where left.mp4, right.mp4 and the anaglyphs before.png and after.png go.")
    private Path out;

    @Option(names = "--start", paramLabel = "S", description = "Seconds of the left view to skip.")
    private double start;

    @Option(names = "--duration", paramLabel = "S", description = "Seconds to keep. Default: to the end.")
    private @Nullable Double duration;

    @Option(names = "--vertical", paramLabel = "PX", description = "Override: how much lower the right view sits.")
    private @Nullable Double vertical;

    @Option(
            names = "--horizontal",
            paramLabel = "PX",
            description = "Override: the disparity to put at the screen. 0 leaves the depth where it is.")
    private @Nullable Double horizontal;

    @Option(
            names = "--frame-offset",
            paramLabel = "K",
            description = "Override: right frame n shows the moment of left frame n+K.")
    private @Nullable Integer frameOffset;

    @Option(names = "--colour", negatable = true, description = "Override: match the right view's colours, or do not.")
    private @Nullable Boolean colour;

    @Mixin
    private OutputFormat format;

    /** The alignment is the one that was applied, and the disparity and warnings describe the files written. */
    record Outcome(
            double verticalPx,
            int frameOffset,
            String left,
            String right,
            double horizontalPx,
            boolean colour,
            boolean beyondShift,
            @Nullable Disparities disparity,
            String eyes,
            List<String> warnings,
            Findings found) {}

    record Disparities(Findings.Disparity before, Findings.Disparity after) {}

    @Override
    public Integer call() throws IOException {
        Path leftOut = output("left.mp4");
        Path rightOut = output("right.mp4");
        Outcome outcome;
        try {
            outcome = align(leftOut, rightOut);
        } catch (VideoException refusal) {
            throw Problem.invalid(left + " and " + right + ": " + refusal.getMessage());
        }
        var json = new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);
        System.out.println(
                format.json() ? json.writerWithDefaultPrettyPrinter().writeValueAsString(outcome) : text(outcome));
        return 0;
    }

    private Path output(String name) throws IOException {
        Path file = out.resolve(name).toAbsolutePath().normalize();
        for (Path input : List.of(left, right)) {
            if (Files.exists(file) && Files.exists(input) && Files.isSameFile(file, input)) {
                throw Problem.invalid(input + ": the result would overwrite this file. Choose another --out folder.");
            }
        }
        return file;
    }

    private Outcome align(Path leftOut, Path rightOut) throws IOException {
        var progress = new ProgressLines();
        var footage = new Footage.Pair(left, right);
        var trim = new Trim(start, duration);
        Inspector.Result inspected = Inspector.inspect(
                new Inspector.Request(footage, Handling.NONE, trim, null),
                share -> progress.report("Measuring", share));
        Findings found = inspected.findings();
        Alignment alignment = overridden(found.proposal());
        var handling = new Handling(false, null, alignment);
        if (!alignment.equals(found.proposal())) {
            inspected = Inspector.inspect(new Inspector.Request(footage, handling, trim, found), share -> {});
        }
        List<ViewRequest> views = List.of(
                new ViewRequest(Eye.LEFT, Encoding.PRISTINE, leftOut),
                new ViewRequest(Eye.RIGHT, Encoding.PRISTINE, rightOut));
        Encoder.encode(
                new EncodeRequest(footage, handling, pairedTrim(found, alignment), LARGEST, views),
                share -> progress.report("Writing", share));
        Files.write(out.resolve("before.png"), Base64.getDecoder().decode(inspected.before()));
        Files.write(out.resolve("after.png"), Base64.getDecoder().decode(inspected.after()));

        Findings.Disparity before = found.disparity(Alignment.NONE);
        Findings.Disparity after = found.disparity(alignment);
        return new Outcome(
                alignment.verticalPx(),
                alignment.frameOffset(),
                leftOut.toString(),
                rightOut.toString(),
                alignment.horizontalPx(),
                alignment.colour(),
                found.beyondShift(),
                before == null || after == null ? null : new Disparities(before, after),
                found.eyes().key(),
                found.warnings(alignment),
                found);
    }

    private Alignment overridden(Alignment proposal) {
        return new Alignment(
                Objects.requireNonNullElse(vertical, proposal.verticalPx()),
                Objects.requireNonNullElse(horizontal, proposal.horizontalPx()),
                Objects.requireNonNullElse(frameOffset, proposal.frameOffset()),
                Objects.requireNonNullElse(colour, proposal.colour()));
    }

    /** Views of unequal length that are known to start together are cut to the shorter. */
    private Trim pairedTrim(Findings found, Alignment alignment) {
        boolean startTogether = alignment.frameOffset() == 0 && (frameOffset != null || found.frameOffset() != null);
        if (duration != null || !startTogether || found.leftFrames() == found.rightFrames()) {
            return new Trim(start, duration);
        }
        long shorter = Math.min(found.leftFrames(), found.rightFrames());
        System.err.println("The views start together, but have " + found.leftFrames() + " and " + found.rightFrames()
                + " frames. Both are cut to " + shorter + ".");
        return new Trim(start, (shorter - Math.round(start * found.rate())) / found.rate());
    }

    private String text(Outcome outcome) {
        TextTable table = new TextTable("what", "value");
        boolean untimed = frameOffset == null && outcome.found().frameOffset() == null;
        table.add("vertical shift", outcome.verticalPx() + " px");
        table.add("horizontal shift", Math.round(outcome.horizontalPx()) + " px");
        table.add("frame offset", outcome.frameOffset() + (untimed ? " (assumed: the motion does not tell)" : ""));
        table.add("colours matched", outcome.colour() ? "yes" : "no");
        Disparities disparity = outcome.disparity();
        if (disparity != null) {
            table.add("disparity before", disparity.before().describe());
            table.add("disparity after", disparity.after().describe());
        }
        table.add("order of the eyes", outcome.eyes());
        table.add("left", outcome.left());
        table.add("right", outcome.right());
        StringBuilder text = new StringBuilder(table.toString());
        outcome.warnings().forEach(warning -> text.append("\nWarning: ").append(warning));
        return text.toString().stripTrailing();
    }
}
