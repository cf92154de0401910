package vergence.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import vergence.testing.Researcher;
import vergence.testing.Server;

/** A node whose clock is an hour ahead of the database's. The other node is played by writing its rows of the queue. */
class JobTakeoverIT {
    private static final String STUDY = """
            title: Taken over
            size: {width: 192, height: 128}
            training: []
            sources: [{name: s, scene: counter, duration: 1}]
            """;
    private static final String ENCODING = " where task_name = 'prepare-source'";

    private static String url;
    private static Server server;

    private final Researcher researcher = server.researcher();

    @BeforeAll
    static void start() throws IOException, SQLException {
        url = Server.shared().newDatabase();
        Server.shared()
                .administer(
                        url,
                        "create schema slow; grant usage on schema slow to public",
                        "create function slow.clock_timestamp() returns timestamptz"
                                + " return pg_catalog.clock_timestamp() - interval '1 hour'",
                        "alter database " + url.substring(url.lastIndexOf('/') + 1)
                                + " set search_path = public, slow, pg_catalog");
        server = Server.start(Map.of("VERGENCE_DATABASE_URL", url));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void aJobThatWasTakenOverStoresNothingAndIsTakenBackOnlyAfterAMinutesSilence() throws Exception {
        String slug = startEncoding();
        // The second job is a witness: a search that finds it dead has also seen the first.
        Server.shared()
                .administer(
                        url,
                        "update scheduled_tasks set picked_by = 'other', version = version + 2,"
                                + " last_heartbeat = clock_timestamp() - interval '15 s'" + ENCODING,
                        """
                        insert into scheduled_tasks (task_name, task_instance, execution_time, picked, picked_by, last_heartbeat, version)
                        values ('pack-pair', '0', clock_timestamp(), true, 'gone', clock_timestamp() - interval '61 s', 1)""");
        await().atMost(Duration.ofMinutes(2))
                .until(() -> ask("select count(*) from scheduled_tasks where task_name = 'pack-pair'")
                        .equals("0"));

        assertThat(researcher.study(slug).getList("sources.state")).containsExactly("encoding");
        assertThat(ask("select picked_by from scheduled_tasks" + ENCODING)).isEqualTo("other");
        assertThat(server.output()).contains("was given to another node").doesNotContain("\tat ");

        Server.shared()
                .administer(url, "update scheduled_tasks set last_heartbeat = last_heartbeat - interval '1 minute'");
        assertThat(researcher.awaitEncoding(slug).getList("sources.state")).containsExactly("ready");
    }

    @Test
    void aNodeThatRestartsTakesItsOwnJobBackWithoutWaiting() throws Exception {
        String slug = startEncoding();
        server.kill();
        // A heartbeat that never grows old leaves the restart as the only way back.
        Server.shared().administer(url, "update scheduled_tasks set last_heartbeat = now() + interval '1 day'");
        server.launch();

        assertThat(researcher.awaitEncoding(slug).getList("sources.state")).containsExactly("ready");
    }

    /** Each study has a length of its own, so that none finds its views made already. */
    private String startEncoding() throws SQLException {
        String slug = researcher.create(
                STUDY.replace("duration: 1", "duration: 1." + 2 * Integer.parseInt(ask("select count(*) from study"))));
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> server.process().children().findAny().isPresent());
        return slug;
    }

    private static String ask(String query) throws SQLException {
        try (Connection database = DatabaseAddress.parse(url).connect();
                Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            return row.next() ? row.getString(1) : "no row";
        }
    }
}
