package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import vergence.testing.Researcher;
import vergence.testing.Server;

class ServeIT {
    private final Server server = Server.shared();

    @Test
    void theEmbeddedDatabaseIsDurableAndNeedsItsPassword() throws Exception {
        assertThat(List.of("fsync", "synchronous_commit", "full_page_writes"))
                .allSatisfy(name -> assertThat(ask("show " + name)).isEqualTo("on"));
        assertThat(ask("show listen_addresses")).isEqualTo("127.0.0.1");
        assertThat(ask("show unix_socket_directories")).isEmpty();

        String url = "jdbc:postgresql://127.0.0.1:" + server.databasePort() + "/postgres";
        assertThatThrownBy(() -> DriverManager.getConnection(url, "postgres", "postgres"))
                .hasMessageContaining("password authentication failed");
    }

    @Test
    void aJobCutShortByAKillIsFinishedAfterTheRestart() {
        Researcher researcher = server.researcher();
        String slug = researcher.create("""
                title: Interrupted
                size: {width: 360, height: 240}
                training: []
                sources: [{name: long, scene: counter, duration: 4.04}]
                """);
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(50))
                .until(() -> server.process().children().findAny().isPresent());

        server.kill();
        server.launch();

        assertThat(researcher.awaitEncoding(slug).getList("sources.state")).containsExactly("ready");
        assertThat(researcher
                        .request()
                        .get("/api/studies/{slug}/stimuli", slug)
                        .jsonPath()
                        .getList("left.frames"))
                .hasSize(11)
                .containsOnly(101);
    }

    private String ask(String sql) throws IOException, SQLException {
        try (Connection database = server.database();
                Statement statement = database.createStatement();
                ResultSet row = statement.executeQuery(sql)) {
            row.next();
            return row.getString(1);
        }
    }
}
