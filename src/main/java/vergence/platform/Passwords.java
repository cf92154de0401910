package vergence.platform;

import io.quarkus.elytron.security.common.BcryptUtil;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** How passwords are made, stored and reset. It needs no running server, so the reset command can use it. */
public final class Passwords {
    private static final int GENERATED_LENGTH = 16;

    private Passwords() {}

    /** Gives the account a generated password, enables it, and ends its sign-ins and tokens. */
    public static String reset(Connection database, String name) throws SQLException {
        String password = generate();
        try (PreparedStatement reset = database.prepareStatement("""
                with changed as (update account set password_hash = ?, disabled = false where name = ? returning id),
                    ended as (delete from sign_in where account_id in (select id from changed)),
                    revoked as (delete from api_token where account_id in (select id from changed))
                select id from changed""")) {
            reset.setString(1, hash(password));
            reset.setString(2, name);
            if (!reset.executeQuery().next()) {
                throw Problem.notFound("There is no account named " + name + ".");
            }
        }
        return password;
    }

    static String generate() {
        return Secrets.token(GENERATED_LENGTH);
    }

    /** bcrypt reads only 72 bytes, so it is given a digest, to which every character of a long passphrase counts. */
    static String hash(String password) {
        return BcryptUtil.bcryptHash(Hashes.of(password));
    }

    static boolean matches(String password, String hash) {
        return BcryptUtil.matches(Hashes.of(password), hash);
    }
}
