package vergence.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.testing.Commands;
import vergence.testing.S3Store;
import vergence.testing.Server;

/** Whatever stops a server from starting is one line, with its remedy. */
class StartFailureIT {
    private static final String URL = "VERGENCE_DATABASE_URL";

    private final Server running = Server.shared();

    @TempDir
    Path folder;

    @Test
    void theAddressOrTheFolderCannotBeUsed() throws IOException {
        assertRefused(
                Commands.run("serve", "--port", 0, "--data-dir", running.dataDir()),
                "Another Vergence server is using");
        assertRefused(
                Commands.run("serve", "--port", running.databasePort(), "--data-dir", folder),
                "Choose another with 'serve --port N'");
        assertRefused(
                Commands.run("serve", "--port", 0, "--data-dir", folder.resolve("$HOME")), "Choose another folder");
        assertRefused(
                Commands.run("serve", "--port", 0, "--data-dir", Files.createFile(folder.resolve("file"))),
                "is a file. Choose a folder");
        Files.writeString(Files.createDirectory(folder.resolve("postgres")).resolve("PG_VERSION"), "18\n");
        assertRefused(serve(Map.of()), "made by PostgreSQL 18");
    }

    @ParameterizedTest
    @CsvSource({
        "VERGENCE_DATABASE_CONNECTIONS, 1, a whole number from 2",
        "VERGENCE_JOINS_PER_ADDRESS, many, a whole number",
        "VERGENCE_JOB_MEMORY_MB, 4g, a whole number",
        "VERGENCE_PUBLIC_URL, studies.example.org, an address such as https://",
        "VERGENCE_TRUSTED_PROXIES, '', given a value",
        "VERGENCE_TRUSTED_PROXIES, 10.0.0.0/99, addresses or ranges"
    })
    void aVariableIsWrong(String name, String value, String wanted) {
        assertRefused(serve(Map.of(name, value)), name + " must be " + wanted);
    }

    @Test
    void theDatabaseCannotBeReached() throws IOException, SQLException {
        String url = running.newDatabase();
        assertRefused(serve(Map.of(URL, url.replace(":p%40", ":wrong"))), "Check the user and the password");
        assertRefused(serve(Map.of(URL, url + "_absent")), "CREATE DATABASE");
        assertRefused(serve(Map.of(URL, url + "?port=" + Server.freePort())), "that PostgreSQL is running there");
        assertRefused(serve(Map.of(URL, url + "?sslmode=verify-full")), "Turn on TLS there");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            create table orders (id int)                                 | is not empty: it holds orders. Vergence needs a schema
            alter schema public owner to postgres                        | GRANT CREATE ON SCHEMA public TO lab_
            drop schema public                                           | CREATE SCHEMA AUTHORIZATION lab_
            alter database NAME set default_transaction_read_only = on   | is read-only
            HISTORY; insert into flyway_schema_history values ('1', 'V1__shop.sql') | another program's tables
            HISTORY; insert into flyway_schema_history values ('1', 'V1__platform.sql'), ('999', 'V999__later.sql') | a newer Vergence
            """)
    void theDatabaseCannotBeMigrated(String setUp, String message) throws IOException, SQLException {
        String url = running.newDatabase();
        running.administer(
                url,
                setUp.replace("NAME", url.substring(url.lastIndexOf('/') + 1))
                        .replace(
                                "HISTORY",
                                "create table flyway_schema_history (version text, script text);"
                                        + " grant all on flyway_schema_history to public"));
        assertRefused(serve(Map.of(URL, url)), message);
    }

    @Test
    void theOtherCommandsExplainThemselvesToo() throws IOException, SQLException {
        Map<String, String> database = Map.of(URL, running.newDatabase());
        running.administer(database.get(URL), "create table orders (id int)");
        Path backup = BackupFixture.FOLDER.resolve("0.1.0/backup.zip");
        assertRefused(Commands.runWith(database, "restore", backup, "--data-dir", folder), "is not empty");
        assertRefused(
                Commands.runWith(database, "backup", "--out", folder.resolve("new.zip"), "--data-dir", folder),
                "that the server has started once");
        assertRefused(
                Commands.runWith(database, "reset-password", "admin", "--data-dir", folder),
                "that the server has started once");
    }

    @Test
    void theBucketCannotBeUsed(@TempDir Path storage) throws IOException, SQLException {
        try (S3Store s3 = new S3Store(storage)) {
            Map<String, String> sound = new HashMap<>(s3.environment());
            sound.put(URL, running.newDatabase());
            String endpoint = sound.get("VERGENCE_S3_ENDPOINT");
            assertRefused(serve(sound, "VERGENCE_S3_ENDPOINT", endpoint.replace("http://", "")), "Write https://127");
            assertRefused(
                    serve(sound, "VERGENCE_S3_ENDPOINT", "http://127.0.0.1:" + Server.freePort()),
                    "Check VERGENCE_S3_ENDPOINT");
            assertRefused(serve(sound, "VERGENCE_S3_BUCKET", "absent"), "no bucket named absent");
            assertRefused(serve(sound, "VERGENCE_S3_SECRET_KEY", "wrong"), "Check VERGENCE_S3_ACCESS_KEY");
        }
    }

    @Test
    void aFailureThatNoCheckForesawStillGivesItsCause() throws IOException, SQLException {
        String url = running.newDatabase();
        running.administer(url, """
                create schema guard;
                create function guard.refuse() returns event_trigger language plpgsql as 'begin raise $$Frozen for the audit$$; end';
                create event trigger frozen on ddl_command_start execute function guard.refuse()""");
        Commands.Result result = serve(Map.of(URL, url));

        assertThat(result.exitCode()).isEqualTo(1);
        assertThat(result.err()).hasLineCount(1).contains("The server could not start", "Frozen for the audit");
        Path details =
                Path.of(result.err().replaceFirst(".* The details are in ", "").strip());
        assertThat(details).content().contains("\tat org.flywaydb");
        Files.delete(details);
    }

    private Commands.Result serve(Map<String, String> sound, String name, String wrong) {
        Map<String, String> environment = new HashMap<>(sound);
        environment.put(name, wrong);
        return serve(environment);
    }

    private Commands.Result serve(Map<String, String> environment) {
        return Commands.runWith(environment, "serve", "--port", 0, "--data-dir", folder);
    }

    private static void assertRefused(Commands.Result result, String message) {
        assertThat(result.err()).hasLineCount(1).contains(message).doesNotContain("${word}", "%7Bword");
        assertThat(result.exitCode()).isEqualTo(2);
    }
}
