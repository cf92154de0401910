package vergence.cli;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import vergence.platform.DamageRegister;
import vergence.platform.Installation;
import vergence.study.MediaUses;

/** The media files that a command found damaged or missing, each with what it is to the researcher. */
final class LostMedia {
    static final String REMEDY =
            "The server encodes views again by itself. For an upload, its study's overview asks for the same file.";

    private static final List<String> NO_STUDYS = List.of("no study's clip: a rating file, a model, or unused");

    private final Collection<String> ids;
    private final Map<String, List<String>> uses;

    private LostMedia(Collection<String> ids, Map<String, List<String>> uses) {
        this.ids = ids;
        this.uses = uses;
    }

    static LostMedia describe(Installation installation, Collection<String> ids) throws SQLException {
        try (Connection database = installation.database().connect()) {
            return new LostMedia(ids, MediaUses.of(database, ids));
        }
    }

    /** Never empty. */
    List<String> uses(String id) {
        return uses.getOrDefault(id, NO_STUDYS);
    }

    /** The server checks each again before it acts, so a command that was pointed at the wrong store does no harm. */
    void queueRepairs(Installation installation) {
        try (Connection database = installation.database().connect()) {
            DamageRegister.queueIn(database, ids);
        } catch (SQLException e) {
            System.err.println("The server could not be told of them. " + UnforeseenFailure.describe(e));
        }
    }

    void warn(String heading) {
        System.err.println(ids.stream()
                .map(id -> "  " + id + "  " + String.join("; ", uses(id)) + "\n")
                .collect(Collectors.joining("", heading + "\n", REMEDY)));
    }
}
