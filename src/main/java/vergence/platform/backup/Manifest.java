package vergence.platform.backup;

import java.util.List;

/**
 * What a backup holds. It is written last, so a backup that has one is whole.
 *
 * @param schema the last migration that the tables had been through
 */
record Manifest(int format, String schema, List<Table> tables, List<Sequence> sequences, List<String> media) {
    static final int FORMAT = 1;
    static final String FILE = "backup.json";

    /** Its rows are in PostgreSQL's COPY text format. */
    record Table(String name, List<String> columns, long rows) {
        String file() {
            return "tables/" + name + ".tsv";
        }

        String withColumns() {
            return BackupSql.quoted(name) + " ("
                    + String.join(", ", columns.stream().map(BackupSql::quoted).toList()) + ")";
        }
    }

    record Sequence(String name, long value) {}
}
