package vergence.panel;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.platform.Problem;
import vergence.platform.Secrets;
import vergence.study.Recruiting;
import vergence.study.Study;

/** Links that each let one person take part. */
@ApplicationScoped
@Transactional
public class Invitations {
    /** Used by the participant with that pseudonym, or by nobody yet. */
    public record Invitation(String token, @Nullable String usedBy) {}

    private static final int MAX_AT_ONCE = 5000;

    /** 100 bits. */
    private static final int TOKEN_LENGTH = 20;

    private final PlainSql sql;

    Invitations(PlainSql sql) {
        this.sql = sql;
    }

    public List<Invitation> create(Study study, int count) {
        if (study.design().recruiting().mode() != Recruiting.Mode.INVITATION) {
            throw Problem.conflict("This study takes no invitations: its recruiting mode is not 'invitation'.");
        }
        if (count < 1 || count > MAX_AT_ONCE) {
            throw Problem.invalid("'count' must be from 1 to " + MAX_AT_ONCE + ".");
        }
        String[] tokens =
                Stream.generate(() -> Secrets.token(TOKEN_LENGTH)).limit(count).toArray(String[]::new);
        sql.run("insert into invitation (study_id, token) select ?, unnest(?::text[])", study.id, tokens);
        return Stream.of(tokens).map(token -> new Invitation(token, null)).toList();
    }

    /** In the order in which they were made. */
    public List<Invitation> of(Study study) {
        return sql.list("""
                select i.token, p.pseudonym from invitation i
                    left join participant p on p.study_id = i.study_id and p.platform_key = i.token
                where i.study_id = ? order by i.id""", row -> new Invitation(row.getString(1), row.getString(2)), study.id);
    }

    boolean exists(Study study, String token) {
        return !sql.list("select 1 from invitation where study_id = ? and token = ?", row -> 1, study.id, token)
                .isEmpty();
    }
}
