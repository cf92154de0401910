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
    /** One source of five frames, one scale and no checks before rating. Add conditions, and any other keys. */
    static final String BARE = """
            title: Tiny study
            size: {width: 192, height: 128}
            checks: off
            scales: [{name: Q}]
            sources:
              - {name: harbour, scene: harbour, duration: 0.2}
              - {name: practice, scene: meadow, duration: 0.2, training: true}
            """;

    /** With no training and no attention checks either. */
    static final String TINY = BARE + "attention: off\ntraining: []\n";

    static final String TWO_CONDITIONS = """
            conditions:
              - {name: reference, left: pristine, right: pristine, reference: true}
              - {name: bad, left: {qp: 35}, right: {qp: 35}}
            """;

    static final String TWO_SESSIONS = BARE + "attention: off\n" + TWO_CONDITIONS + """
              - {name: flat, left: pristine, reference: true}
              - {name: flat_bad, left: {qp: 35}}
            sessions:
              - {name: 2D, instructions: Flat ones first., conditions: [flat, flat_bad]}
              - {name: 3D, instructions: Now in depth., conditions: [reference, bad]}
            training: [{condition: bad, caption: Stereo}, {condition: flat, caption: Flat}]
            """;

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

    /** Changes how long the server takes the clips to be. */
    void setClipSeconds(double seconds) {
        run("update trial set seconds = " + seconds + " where participant_id in (select p.id" + PARTICIPANTS
                + THIS_STUDY + ") returning id");
    }

    void letMinutesPass(int minutes) {
        run("update participant set active_at = active_at - make_interval(mins => " + minutes
                + ") where id in (select p.id" + PARTICIPANTS + THIS_STUDY + ") returning id");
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
