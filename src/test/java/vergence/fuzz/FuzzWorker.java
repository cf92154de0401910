package vergence.fuzz;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Feeds a target its inputs in a JVM of its own, and prints one line as each has been read. */
final class FuzzWorker {
    static final String READY = "ready";
    static final String ACCEPTED = "accepted";
    static final String REFUSED = "refused";
    static final String INPUT = "input";
    static final String SEEDS = "seeds";

    /** The heap's 512 MB, and as much again for the JVM and the native libraries. */
    private static final long MOST_RESIDENT_KILOBYTES = 1024 * 1024;

    private static final Path STATUS = Path.of("/proc/self/status");

    private FuzzWorker() {}

    /** Takes the target's class, the run's folder, its seed, and the first input's number and the one past the last. */
    public static void main(String[] arguments) throws Exception {
        FuzzTarget target = Class.forName(arguments[0])
                .asSubclass(FuzzTarget.class)
                .getConstructor()
                .newInstance();
        Path folder = Path.of(arguments[1]);
        List<byte[]> seeds = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve(SEEDS))) {
            for (Path seed : files.sorted().toList()) {
                // This also loads the classes, which must not count against the first input's time.
                if (!target.accepts(seed)) {
                    throw new IllegalStateException("A seed is refused: " + seed);
                }
                seeds.add(Files.readAllBytes(seed));
            }
        }
        System.out.println(READY);
        for (int number = Integer.parseInt(arguments[3]); number < Integer.parseInt(arguments[4]); number++) {
            var random = new SplittableRandom((Long.parseLong(arguments[2]) << 32) + number);
            Path input = Files.write(folder.resolve(INPUT), target.mutate(Mutations.anyOf(seeds, random), random));
            boolean accepted = target.accepts(input);
            checkMemory();
            System.out.println(accepted ? ACCEPTED : REFUSED);
        }
    }

    /** Only Linux tells the peak. Elsewhere the heap's limit is the only one. */
    private static void checkMemory() throws IOException {
        if (Files.exists(STATUS)) {
            for (String line : Files.readAllLines(STATUS)) {
                if (line.startsWith("VmHWM:") && Long.parseLong(line.replaceAll("\\D", "")) > MOST_RESIDENT_KILOBYTES) {
                    throw new IllegalStateException("Too much memory was used. " + line);
                }
            }
        }
    }
}
