package vergence.panel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import vergence.platform.Hashes;
import vergence.testing.Server;

/** Has pgbench run the server's own statements for a rating, prepared, in the server's database. */
public final class RatingPgbench {
    public interface Runner {
        String output(ProcessBuilder command) throws IOException, InterruptedException;
    }

    private final Server server;
    private final String slug;
    private final List<String> keys;

    /** For participants who have their trials, and have rated none. */
    public RatingPgbench(Server server, String slug, List<String> keys) {
        this.server = server;
        this.slug = slug;
        this.keys = keys;
    }

    /** Each client takes its share of the participants in turn, and rates their first trials. */
    public String run(int clients, int trials, Runner runner) throws IOException, InterruptedException, SQLException {
        int each = keys.size() / clients;
        String lock = bind(TrialStore.LOCK, ":at", ":slug", ":key");
        String store = bind(
                TrialStore.STORE_RATING,
                ":next",
                ":next",
                ":yes",
                ":zero",
                ":now",
                ":now",
                ":participant_id",
                ":shown",
                ":no",
                ":now",
                ":time",
                ":one",
                ":one",
                "null",
                ":no",
                ":zero",
                ":zero",
                ":time",
                ":size",
                ":size",
                ":zero",
                ":yes",
                ":drawn",
                ":id",
                ":id",
                ":scales",
                ":scores",
                ":participant_id",
                ":next");
        Path script = Files.writeString(
                Files.createTempFile(Path.of("target"), "rating", ".sql"), """
                \\set key :client_id * %1$d + :turn %% %1$d
                \\set at :turn / %1$d
                \\set next :at + 1
                \\set turn :turn + 1
                begin;
                %2$s \\gset
                %3$s;
                commit;
                """.formatted(each, lock, store));
        ProcessBuilder command = new ProcessBuilder(
                "pgbench",
                "--no-vacuum",
                "--protocol=prepared",
                "--jobs=2",
                "--client=" + clients,
                "--transactions=" + each * trials,
                "--file=" + script,
                "--host=127.0.0.1",
                "--port=" + server.databasePort(),
                "--username=postgres");
        for (String value : List.of(
                "turn=0",
                "slug=" + slug,
                "yes=t",
                "no=f",
                "zero=0",
                "one=1",
                "now=now",
                "time=1500",
                "size=1080",
                "shown=anaglyph",
                "drawn=webgl",
                "scales={SVQ,DQ,VC,3DVQ}",
                "scores={72,40,55,61}")) {
            command.command().add("--define=" + value);
        }
        command.command().add("postgres");
        command.environment().put("PGPASSWORD", server.databasePassword());
        // pgbench can compute only numbers, so the participants go by numbers meanwhile.
        String[] hashes = keys.stream().map(Hashes::of).toArray(String[]::new);
        String[] numbers =
                IntStream.range(0, keys.size()).mapToObj(String::valueOf).toArray(String[]::new);
        rekey(hashes, numbers);
        String output = runner.output(command);
        rekey(numbers, hashes);
        return output;
    }

    private static String bind(String statement, String... values) {
        if (statement.chars().filter(character -> character == '?').count() != values.length) {
            throw new IllegalStateException("The statement's parameters have changed: " + statement);
        }
        return statement.replace("?", "%s").formatted((Object[]) values);
    }

    private void rekey(String[] from, String[] to) throws IOException, SQLException {
        try (Connection database = server.database();
                PreparedStatement update = database.prepareStatement(
                        "update participant set key_hash = b from unnest(?::text[], ?::text[]) change(a, b) where key_hash = a")) {
            update.setObject(1, from);
            update.setObject(2, to);
            update.execute();
        }
    }
}
