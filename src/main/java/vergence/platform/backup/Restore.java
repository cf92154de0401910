package vergence.platform.backup;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.ChecksumInputStream;
import org.postgresql.PGConnection;
import vergence.platform.Hashes;
import vergence.platform.Installation;
import vergence.platform.MediaFiles;
import vergence.platform.Problem;

/** Loads a backup into an empty installation. The tables arrive last and in one transaction, so a failure can be retried. */
public final class Restore implements AutoCloseable {
    private final Path file;
    private final ZipFile zip;
    private final Manifest manifest;

    /** Reads only the list of contents, so that a wrong file is refused before anything is made. */
    public Restore(Path file) throws IOException {
        this.file = file;
        try {
            this.zip = new ZipFile(file.toFile());
            this.manifest =
                    new ObjectMapper().readValue(open(zip, file, Manifest.FILE).readAllBytes(), Manifest.class);
        } catch (ZipException | JsonProcessingException e) {
            throw Problem.invalid(file + " is not a whole backup that this version of Vergence can read.");
        }
        if (manifest.format() != Manifest.FORMAT) {
            throw Problem.invalid(file + " was made by a newer Vergence. Upgrade first.");
        }
    }

    public Backup.Contents into(Installation installation, DoubleConsumer progress) throws IOException, SQLException {
        try (Connection database = installation.database().connect()) {
            if (BackupSql.tables(database).contains("account")
                    && !BackupSql.column(database, "select name from account").isEmpty()) {
                throw Problem.conflict(
                        "That database is in use. Restore into a new data directory, or an empty external database.");
            }
            // The schema is built as it was at the backup. The server's next start takes it, rows and all, from there.
            Migrations.runUpTo(manifest.schema(), installation.database());
            restoreMedia(installation, progress);
            database.setAutoCommit(false);
            restoreTables(database);
            database.commit();
        }
        return new Backup.Contents(
                manifest.tables().stream().mapToLong(Manifest.Table::rows).sum(),
                manifest.media().size(),
                List.of());
    }

    private void restoreMedia(Installation installation, DoubleConsumer progress) throws IOException {
        MediaFiles media = installation.media();
        Path draft = installation.folder().resolve("restoring");
        int done = 0;
        for (String id : manifest.media()) {
            try (InputStream content = open(zip, file, "media/" + id)) {
                Files.copy(content, draft, StandardCopyOption.REPLACE_EXISTING);
            }
            if (!Hashes.of(draft).equals(id)) {
                throw Problem.invalid(file + " is damaged: media/" + id + " does not match its checksum.");
            }
            media.put(id, draft);
            progress.accept((double) ++done / manifest.media().size());
        }
    }

    /** Foreign keys are dropped and added again, which checks them and needs no order among the tables. */
    private void restoreTables(Connection database) throws IOException, SQLException {
        String keys =
                " from pg_constraint where contype = 'f' and connamespace = (select oid from pg_namespace where nspname = current_schema())";
        List<String> addKeys = BackupSql.column(
                database,
                "select format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid))"
                        + keys);
        BackupSql.run(
                database,
                BackupSql.column(
                        database,
                        "select format('alter table %s drop constraint %I', conrelid::regclass, conname)" + keys));
        for (Manifest.Table table : manifest.tables()) {
            String name = BackupSql.quoted(table.name());
            BackupSql.run(database, List.of("truncate " + name, "alter table " + name + " disable trigger user"));
            try (InputStream rows = open(zip, file, table.file())) {
                database.unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn("copy " + table.withColumns() + " from stdin", rows);
            }
            BackupSql.run(database, List.of("alter table " + name + " enable trigger user"));
        }
        BackupSql.run(database, addKeys);
        for (Manifest.Sequence sequence : manifest.sequences()) {
            BackupSql.column(database, "select setval(?, " + sequence.value() + ")", BackupSql.quoted(sequence.name()));
        }
    }

    /** ZipFile does not check an entry's CRC by itself, and a changed digit would be a changed rating. */
    private static InputStream open(ZipFile zip, Path file, String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw Problem.invalid(file + " is not a whole Vergence backup: it has no " + name + ".");
        }
        return ChecksumInputStream.builder()
                .setInputStream(zip.getInputStream(entry))
                .setChecksum(new CRC32())
                .setExpectedChecksumValue(entry.getCrc())
                .setCountThreshold(entry.getSize())
                .get();
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
