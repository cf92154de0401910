package vergence.study;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What stored files are to their studies, in words. It is for commands, which run without Hibernate. */
public final class MediaUses {
    /** Reads only what every release's tables have, since a restored backup is upgraded by its server. */
    private static final String QUERY = """
            select media, what || ' in ' || slug from (
                select study_id, media, 'the upload ' || path as what from study_file
                union all
                select study_id, media, 'a view of ' || string_agg(name, ', ' order by name)
                from stimulus join encoded_view on recipe in (left_view, right_view) group by study_id, media
                union all
                select study_id, media, 'the packed copy of ' || name
                from stimulus join packed_pair using (left_view, right_view)) used
            join study on study.id = study_id where media = any (?) order by study.id, what""";

    private MediaUses() {}

    /** By id, for those that a study uses. */
    public static Map<String, List<String>> of(Connection database, Collection<String> ids) throws SQLException {
        Map<String, List<String>> uses = new HashMap<>();
        try (PreparedStatement statement = database.prepareStatement(QUERY)) {
            statement.setArray(1, database.createArrayOf("text", ids.toArray()));
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    uses.computeIfAbsent(rows.getString(1), id -> new ArrayList<>())
                            .add(rows.getString(2));
                }
            }
        }
        return uses;
    }
}
