package vergence.platform;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Refuses a database that the migrations cannot run in, before they try, and says what to do about it. */
final class SchemaCheck {
    private static final String HISTORY = "flyway_schema_history";
    private static final String FIRST_MIGRATION = "V1__platform.sql";
    private static final int NAMES_SHOWN = 3;

    private static final String USE_ANOTHER =
            " Vergence needs a schema to itself: name an empty database in VERGENCE_DATABASE_URL, or create a schema"
                    + " and select it with ALTER ROLE ... SET search_path.";

    /** Tables, views, sequences, functions and types. Those of an extension do not count, as they do not for Flyway. */
    private static final String CONTENTS = """
            select name from (
                select oid, relname::text as name, relnamespace as home from pg_class where relkind in ('r', 'p', 'v', 'S')
                union all select oid, proname, pronamespace from pg_proc
                union all select oid, typname, typnamespace from pg_type where typtype in ('d', 'e')) things
            where home = (select oid from pg_namespace where nspname = current_schema())
              and not exists (select from pg_depend where objid = things.oid and deptype = 'e')
            order by name""";

    private SchemaCheck() {}

    static void require(DatabaseAddress address) {
        String subject = "The database " + address;
        try (Connection database = address.connect();
                Statement statement = database.createStatement()) {
            if (column(statement, "show transaction_read_only").contains("on")) {
                throw Problem.conflict(subject + " is read-only, as a standby is. Name the primary in"
                        + " VERGENCE_DATABASE_URL, or add target_session_attrs=read-write to its list of hosts.");
            }
            List<String> contents = column(statement, CONTENTS);
            if (contents.contains(HISTORY)) {
                requireOwnHistory(statement, subject);
            } else if (contents.isEmpty()) {
                requireRightToCreate(statement, subject);
            } else {
                throw Problem.conflict(subject + " is not empty: it holds "
                        + String.join(", ", contents.stream().limit(NAMES_SHOWN).toList())
                        + (contents.size() > NAMES_SHOWN ? " and more." : ".") + USE_ANOTHER);
            }
        } catch (SQLException e) {
            throw Problem.unavailable(subject + " cannot be read (" + e.getMessage()
                    + "). Connect as the user who owns Vergence's tables.");
        }
    }

    private static void requireOwnHistory(Statement statement, String subject) throws SQLException {
        List<String> applied = column(
                statement, "select regexp_replace(script, '.*/', '') from " + HISTORY + " where version is not null");
        List<String> unknown = applied.stream()
                .filter(script -> SchemaCheck.class.getResource("/db/migration/" + script) == null)
                .toList();
        if (!unknown.isEmpty()) {
            throw Problem.conflict(
                    applied.contains(FIRST_MIGRATION)
                            ? subject + " has been used by a newer Vergence, which applied " + unknown.get(0)
                                    + ". Run that version, or restore an older backup into an empty database."
                            : subject + " holds another program's tables." + USE_ANOTHER);
        }
    }

    private static void requireRightToCreate(Statement statement, String subject) throws SQLException {
        try (ResultSet row = statement.executeQuery("select quote_ident(current_user), quote_ident(current_schema()),"
                + " has_schema_privilege(current_schema(), 'create')")) {
            row.next();
            String user = row.getString(1);
            String schema = row.getString(2);
            if (schema == null) {
                throw Problem.forbidden(subject + " has no schema that " + user + " may use. Create the one that the"
                        + " URL or search_path names, or have the owner run: CREATE SCHEMA AUTHORIZATION " + user
                        + ";");
            }
            if (!row.getBoolean(3)) {
                throw Problem.forbidden(subject + " does not let " + user + " create tables. Have its owner run:"
                        + " GRANT CREATE ON SCHEMA " + schema + " TO " + user + ";");
            }
        }
    }

    private static List<String> column(Statement statement, String query) throws SQLException {
        List<String> values = new ArrayList<>();
        try (ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                values.add(rows.getString(1));
            }
        }
        return values;
    }
}
