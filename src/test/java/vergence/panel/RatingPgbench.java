package vergence.panel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vergence.platform.Hashes;
import vergence.testing.Server;

/** Has pgbench do a rating's work in the server's database, in the fewest prepared statements: one lock and one write. */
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
        String store = "with moved as (" + bind(TrialStore.STORE_PROGRESS, values(TrialStore.PROGRESS, ":p_id"))
                + "), noted as (" + bind(TrialStore.STORE_RECORDED, values(TrialStore.RECORDED, ":t_id")) + """
                ), scored as (insert into rating select :t_id, * from unnest(:scales::text[], :scores::float8[]))
                select * from trial t join session s on s.id = t.session_id
                where t.participant_id = :p_id and t.position = :next""";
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
                "no=f",
                "one=1",
                "now=now",
                "shown=anaglyph",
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

    /** A variable of the script for each column, and then the row's id. */
    private static String[] values(List<EntityColumn> columns, String id) {
        Map<Class<?>, String> byType =
                Map.of(Integer.class, ":one", Boolean.class, ":no", String.class, ":shown", Instant.class, ":now");
        Map<String, String> byName = Map.of("answered", ":next", "counted_answered", ":next", "flag", "null");
        return Stream.concat(
                        columns.stream().map(column -> byName.getOrDefault(column.name(), byType.get(column.type()))),
                        Stream.of(id))
                .toArray(String[]::new);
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
