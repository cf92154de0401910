package vergence.platform.backup;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.postgresql.PGConnection;
import vergence.platform.DamagedMediaException;
import vergence.platform.Hashes;
import vergence.platform.Installation;
import vergence.platform.MediaFiles;
import vergence.platform.Problem;

/**
 * Writes an installation to one zip. The tables come from a single snapshot and media never change, so the server can
 * go on working meanwhile. The embedded PostgreSQL comes without pg_dump.
 */
public final class Backup {
    /** The missing media are the ids that the database lists, and of which there was no whole file to copy. */
    public record Contents(long rows, int mediaFiles, List<String> missingMedia) {}

    private Backup() {}

    public static Contents write(Installation installation, Path out, DoubleConsumer progress)
            throws IOException, SQLException {
        Path folder = Files.createDirectories(out.toAbsolutePath().resolveSibling(""));
        BackupDraft.deleteAbandoned(folder, installation.folder());
        if (Files.exists(out)) {
            throw Problem.conflict(out + " exists already. A backup never overwrites another.");
        }
        try (BackupDraft draft = BackupDraft.begin(folder, installation.folder())) {
            Contents contents;
            try (ZipOutputStream zip = new ZipOutputStream(new BufferedOutputStream(draft.content()))) {
                contents = write(installation, zip, progress);
            }
            draft.finish(out);
            return contents;
        }
    }

    private static Contents write(Installation installation, ZipOutputStream zip, DoubleConsumer progress)
            throws IOException, SQLException {
        Manifest snapshot;
        try (Connection database = installation.database().connect()) {
            database.setAutoCommit(false);
            // Not setTransactionIsolation, which sets the session's: a pooler would hand that on to other clients.
            BackupSql.run(database, List.of("set transaction isolation level repeatable read"));
            snapshot = new Manifest(
                    Manifest.FORMAT,
                    BackupSql.column(database, "select max(version::int) from flyway_schema_history where success")
                            .get(0),
                    writeTables(database, zip),
                    sequences(database),
                    BackupSql.column(database, "select id from media order by id"));
        }
        MediaFiles media = installation.media();
        List<String> kept = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        zip.setLevel(Deflater.NO_COMPRESSION);
        for (String id : snapshot.media()) {
            (copy(media, id, zip) ? kept : missing).add(id);
            progress.accept(
                    (double) (kept.size() + missing.size()) / snapshot.media().size());
        }
        zip.setLevel(Deflater.DEFAULT_COMPRESSION);
        zip.putNextEntry(new ZipEntry(Manifest.FILE));
        zip.write(new ObjectMapper()
                .writeValueAsBytes(new Manifest(
                        Manifest.FORMAT, snapshot.schema(), snapshot.tables(), snapshot.sequences(), kept)));
        return new Contents(
                snapshot.tables().stream().mapToLong(Manifest.Table::rows).sum(), kept.size(), missing);
    }

    /** Checked before, so that no damaged bytes go in, and again on the way, so that the manifest vouches for these. */
    private static boolean copy(MediaFiles media, String id, ZipOutputStream zip) throws IOException {
        try (InputStream content = Files.newInputStream(media.intactFile(id))) {
            zip.putNextEntry(new ZipEntry("media/" + id));
            return Hashes.ofCopy(content, zip).equals(id);
        } catch (DamagedMediaException | NoSuchFileException e) {
            return false;
        }
    }

    private static List<Manifest.Table> writeTables(Connection database, ZipOutputStream zip)
            throws IOException, SQLException {
        List<Manifest.Table> tables = new ArrayList<>();
        for (String name : BackupSql.tables(database)) {
            List<String> columns = BackupSql.column(database, """
                    select column_name from information_schema.columns
                    where table_schema = current_schema() and table_name = ? and is_generated = 'NEVER' order by ordinal_position""", name);
            Manifest.Table table = new Manifest.Table(name, columns, 0);
            zip.putNextEntry(new ZipEntry(table.file()));
            long rows = database.unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyOut("copy " + table.withColumns() + " to stdout", zip);
            tables.add(new Manifest.Table(name, columns, rows));
        }
        return tables;
    }

    /** Sequences ignore the snapshot and only ever rise, so these values are past every id in it. */
    private static List<Manifest.Sequence> sequences(Connection database) throws SQLException {
        List<Manifest.Sequence> sequences = new ArrayList<>();
        for (String name : BackupSql.column(
                database,
                "select sequencename from pg_sequences where schemaname = current_schema() and last_value is not null")) {
            sequences.add(new Manifest.Sequence(
                    name,
                    Long.parseLong(BackupSql.column(database, "select last_value from " + BackupSql.quoted(name))
                            .get(0))));
        }
        return sequences;
    }
}
