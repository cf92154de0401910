package vergence.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import vergence.fuzz.Fuzzer;

/** Feeds our readers of study files, rating files and MP4 indexes seeded mutations of sound files. */
public final class FuzzBench {
    /** In the order of {@link Fuzzer#READERS}. An MP4 file takes several times as long as the others. */
    private static final List<Integer> INPUTS = List.of(40_000, 50_000, 15_000);

    private static final List<String> SECTIONS = List.of("study_files", "rating_files", "mp4_indexes");

    private FuzzBench() {}

    /** Takes a seed, which is otherwise one that the tests do not use. */
    public static void main(String[] args) {
        long seed = args.length > 0 ? Long.parseLong(args[0]) : 2;
        Scorecard.runAndExit(card -> {
            card.limit("inputs", Limit.atLeast(100_000))
                    .limit("hangs", Limit.ZERO)
                    .limit("crashes", Limit.ZERO);
            ExecutorService workers = Executors.newCachedThreadPool();
            List<Future<Fuzzer.Tally>> runs = Fuzzer.READERS.stream()
                    .map(reader -> workers.submit(
                            () -> Fuzzer.run(reader, seed, INPUTS.get(Fuzzer.READERS.indexOf(reader)), Fuzzer.CAP)))
                    .toList();
            int inputs = 0;
            int hangs = 0;
            int crashes = 0;
            for (int i = 0; i < runs.size(); i++) {
                Fuzzer.Tally tally = runs.get(i).get();
                card.section(SECTIONS.get(i))
                        .put("inputs", tally.inputs())
                        .put("accepted", tally.accepted())
                        .put(
                                "findings",
                                Stream.concat(tally.hangs().stream(), tally.crashes().stream())
                                        .map(Path::toString)
                                        .toList());
                inputs += tally.inputs();
                hangs += tally.hangs().size();
                crashes += tally.crashes().size();
            }
            card.put("seed", seed).put("inputs", inputs).put("hangs", hangs).put("crashes", crashes);
        });
    }
}
