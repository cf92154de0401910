package vergence.panel;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import vergence.testing.Server;

/** One study's rows, read straight from the database, so that the server does not vouch for itself. */
record StoredStudy(Server server, String slug) {
    private static final String PARTICIPANTS = " from study join participant p on p.study_id = study.id";
    private static final String TRIALS =
            PARTICIPANTS + " join session s on s.participant_id = p.id join trial t on t.session_id = s.id";
    private static final String THIS_STUDY = " where study.slug = ?";

    /** In order of joining. */
    List<String> groups() {
        return run("select group_name" + PARTICIPANTS + THIS_STUDY + " order by p.id");
    }

    /** Each as "position scale score", training included. */
    List<String> ratings() {
        return run("select concat_ws(' ', t.position, r.scale, r.score)" + TRIALS
                + " join rating r on r.trial_id = t.id" + THIS_STUDY + " order by t.id, r.scale");
    }

    /** An SQL expression over each trial {@code t}, its stimulus {@code m} and its views {@code l} and {@code r}. */
    List<String> trials(String expression) {
        return run("select " + expression + TRIALS + " join stimulus m on m.id = t.stimulus_id"
                + " join encoded_view l on l.recipe = m.left_view join encoded_view r on r.recipe = m.right_view"
                + THIS_STUDY + " order by s.id, t.position");
    }

    void letMinutesPass(int minutes) {
        run("update session set active_at = active_at - make_interval(mins => " + minutes
                + ") where participant_id in (select p.id" + PARTICIPANTS + THIS_STUDY + ") returning id");
    }

    /** Runs a statement whose one parameter is the slug, and returns its first column. */
    List<String> run(String sql) {
        try (Connection database = server.database();
                PreparedStatement statement = database.prepareStatement(sql)) {
            statement.setString(1, slug);
            List<String> values = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        } catch (IOException | SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
