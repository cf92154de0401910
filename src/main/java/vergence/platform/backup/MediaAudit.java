package vergence.platform.backup;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import vergence.platform.Damage;
import vergence.platform.Installation;
import vergence.platform.MediaFiles;

/**
 * What reading all of an installation's media found. The server can go on working meanwhile.
 *
 * @param damaged by id
 */
public record MediaAudit(int checked, SortedMap<String, Damage> damaged) {
    public static MediaAudit of(Installation installation, DoubleConsumer progress) throws IOException, SQLException {
        MediaFiles media = installation.media();
        List<String> ids = listed(installation);
        SortedMap<String, Damage> damaged = new TreeMap<>();
        int done = 0;
        for (String id : ids) {
            media.inspect(id).ifPresent(damage -> damaged.put(id, damage));
            progress.accept((double) ++done / ids.size());
        }
        // A running server deletes the files that nothing uses.
        damaged.keySet().retainAll(listed(installation));
        return new MediaAudit(ids.size(), damaged);
    }

    private static List<String> listed(Installation installation) throws SQLException {
        try (Connection database = installation.database().connect()) {
            return BackupSql.column(database, "select id from media order by id");
        }
    }
}
