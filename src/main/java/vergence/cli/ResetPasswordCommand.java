package vergence.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import vergence.platform.Accounts;
import vergence.platform.Installation;
import vergence.platform.Passwords;

@Command(
        name = "reset-password",
        description = "Give an account a new password, sign it out and revoke its tokens. The server may be running.",
        footer = "%nExample:%n  vergence reset-password admin")
final class ResetPasswordCommand implements Callable<Integer> {
    @Parameters(paramLabel = "NAME", description = "The account's user name.")
    private String name;

    @Mixin
    private DataDirOption dataDir;

    @Mixin
    private OutputFormat format;

    @Override
    public Integer call() throws IOException, SQLException {
        try (Installation installation = Installation.open(dataDir.path);
                Connection database = installation.database().connect()) {
            String password = Passwords.reset(database, Accounts.canonical(name));
            System.out.println(
                    format.json()
                            ? JsonNodeFactory.instance
                                    .objectNode()
                                    .put("name", name)
                                    .put("password", password)
                            : "The new password of " + name + " is " + password);
        }
        return 0;
    }
}
