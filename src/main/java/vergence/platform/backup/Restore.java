package vergence.platform.backup;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.io.input.ChecksumInputStream;
import org.postgresql.PGConnection;
import vergence.platform.DamageRegister;
import vergence.platform.Hashes;
import vergence.platform.Installation;
import vergence.platform.MediaFiles;
import vergence.platform.Problem;

/**
 * Loads a backup into an empty installation. The tables arrive last and in one transaction, so a failure can be retried.
 * A media file that is damaged is left out, since the ratings must not be lost with it.
 */
public final class Restore implements AutoCloseable {
    /** How far {@link #into} came. */
    public enum Stage {
        NOTHING_CHANGED,
        BEGUN,
        DONE
    }

    private final Path file;
    private final ZipFile zip;
    private final Manifest manifest;
    private final List<String> foreignTables = new ArrayList<>();
    private Stage stage = Stage.NOTHING_CHANGED;

    /** Checks the list of contents and the tables, so that a wrong file is refused before anything is made. */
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
        for (Manifest.Table table : manifest.tables()) {
            try (InputStream rows = open(zip, file, table.file())) {
                rows.transferTo(OutputStream.nullOutputStream());
            } catch (IOException e) {
                throw Problem.invalid(file + " is damaged: " + table.file() + " does not match its checksum."
                        + " Nothing was restored. Use another copy of the backup.");
            }
        }
    }

    public Backup.Contents into(Installation installation, DoubleConsumer progress) throws IOException, SQLException {
        try (Connection database = installation.database().connect()) {
            if (BackupSql.tables(database).contains("account")
                    && !BackupSql.column(database, "select name from account").isEmpty()) {
                throw Problem.conflict(
                        "That database is in use. Restore into a new data directory, or an empty external database.");
            }
            MediaFiles media = installation.media();
            UnfinishedRestore.mark(installation.folder(), file);
            stage = Stage.BEGUN;
            // The schema is built as it was at the backup. The server's next start takes it, rows and all, from there.
            Migrations.runUpTo(manifest.schema(), installation.database());
            Set<String> restored = restoreMedia(media, installation.folder().resolve("restoring"), progress);
            database.setAutoCommit(false);
            long rows = restoreTables(database);
            List<String> missing = BackupSql.column(database, "select id from media order by id").stream()
                    .filter(id -> !restored.contains(id))
                    .toList();
            DamageRegister.queueIn(database, missing);
            database.commit();
            stage = Stage.DONE;
            UnfinishedRestore.unmark(installation.folder());
            return new Backup.Contents(rows, restored.size(), missing);
        }
    }

    public Stage stage() {
        return stage;
    }

    /** Those that someone added beside Vergence's own, and that {@link #into} therefore left in the zip. */
    public List<String> foreignTables() {
        return List.copyOf(foreignTables);
    }

    private Set<String> restoreMedia(MediaFiles media, Path draft, DoubleConsumer progress) throws IOException {
        Set<String> restored = new HashSet<>();
        int done = 0;
        try {
            for (String id : manifest.media()) {
                if (unpack(id, draft)) {
                    media.put(id, draft);
                    restored.add(id);
                }
                progress.accept((double) ++done / manifest.media().size());
            }
        } finally {
            Files.deleteIfExists(draft);
        }
        return restored;
    }

    /** Returns whether the zip holds the file whole. */
    private boolean unpack(String id, Path draft) throws IOException {
        ZipEntry entry = zip.getEntry("media/" + id);
        if (entry == null) {
            return false;
        }
        try (InputStream content = zip.getInputStream(entry);
                OutputStream out = Files.newOutputStream(draft)) {
            return Hashes.ofCopy(content, out).equals(id);
        } catch (ZipException | EOFException damaged) {
            return false;
        }
    }

    /** Foreign keys are dropped and added again, which checks them and needs no order among the tables. */
    private long restoreTables(Connection database) throws IOException, SQLException {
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
        List<String> own = BackupSql.tables(database);
        long loaded = 0;
        for (Manifest.Table table : manifest.tables()) {
            if (!own.contains(table.name())) {
                foreignTables.add(table.file());
                continue;
            }
            String name = BackupSql.quoted(table.name());
            BackupSql.run(database, List.of("truncate " + name, "alter table " + name + " disable trigger user"));
            try (InputStream rows = open(zip, file, table.file())) {
                loaded += database.unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn("copy " + table.withColumns() + " from stdin", rows);
            }
            BackupSql.run(database, List.of("alter table " + name + " enable trigger user"));
        }
        BackupSql.run(database, addKeys);
        for (Manifest.Sequence sequence : manifest.sequences()) {
            BackupSql.column(
                    database,
                    "select setval(to_regclass(?), " + sequence.value() + ")",
                    BackupSql.quoted(sequence.name()));
        }
        return loaded;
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
