package vergence.platform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.postgresql.Driver;

class DatabaseAddressTest {
    @Test
    void readsTheFormThatHostingServicesGive() {
        assertThat(DatabaseAddress.parse("postgres://ann:p%40ss+w:rd@db_1:6543/lab?sslmode=require"))
                .isEqualTo(new DatabaseAddress("jdbc:postgresql://db_1:6543/lab?sslmode=require", "ann", "p@ss+w:rd"));
    }

    /** Read back by the driver's own parser. The meanings are those of libpq's manual, "Connection URIs". */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgresql://                                  | PGHOST=localhost PGPORT=5432
            postgresql://db:5433                           | PGHOST=db PGPORT=5433
            postgresql://ann@db                            | user=ann PGDBNAME=ann
            postgres://ann:a?b#c[d]@db/lab                 | password=a?b#c[d] PGHOST=db
            postgres://%61nn@%64b/a+b%2Fc                  | user=ann PGHOST=db PGDBNAME=a+b/c
            postgres://[2001:db8::1234]/lab                | PGHOST=[2001:db8::1234] PGPORT=5432
            postgres://a:123,[::1]:456,c/lab               | PGHOST=a,[::1],c PGPORT=123,456,5432
            postgres:///lab?host=a,::1&port=5433           | PGHOST=a,[::1] PGPORT=5433,5433
            postgres://x:y@db/z?user=ann&password=a+b&dbname=lab | user=ann password=a+b PGDBNAME=lab
            postgres://db:5433?user=ann@example.org        | user=ann@example.org PGHOST=db PGPORT=5433
            postgres://db/lab?hostaddr=127.0.0.2           | PGHOST=127.0.0.2
            postgres://db/lab?connect_timeout=7&application_name=v | connectTimeout=7 ApplicationName=v
            postgres://db/lab?sslmode=require&channel_binding=require | sslmode=require channelBinding=require
            postgres://a,b/lab?target_session_attrs=read-write&load_balance_hosts=random | targetServerType=primary loadBalanceHosts=true
            postgres://db/lab?options=-csearch_path%3Dlab  | options=-csearch_path=lab
            postgres://db/lab?sslrootcert=system           | sslmode=verify-full
            postgres://db/lab?currentSchema=lab&keepalives=1 | currentSchema=lab tcpKeepAlive=true
            """)
    void meansWhatItMeansToLibpq(String url, String expected) {
        Properties read = asTheDriverReads(url);
        for (String pair : expected.split(" ", -1)) {
            assertThat(read).containsEntry(pair.split("=", 2)[0], pair.split("=", 2)[1]);
        }
    }

    @Property(tries = 200, seed = "11")
    void anyEncodedTextArrivesWhole(
            @ForAll @StringLength(min = 1, max = 12) @CharRange(from = ' ', to = 'я') String text) {
        String encoded = URLEncoder.encode(text, UTF_8).replace("+", "%20");
        assertThat(asTheDriverReads("postgres://@:@".replace("@", encoded) + "@db/" + encoded + "?options=" + encoded))
                .containsAllEntriesOf(Map.of("user", text, "password", text, "PGDBNAME", text, "options", text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            postgres://ann:hunter2%@db/lab              | percent-encoded
            postgres://ann:12/hunter2@db/lab            | percent-encoded
            postgres://ann:hunter2/lab                  | must look like
            postgres://[::1/lab                         | must look like
            postgres://db:70000/lab                     | port from 1 to 65535
            postgres:///lab?host=a,b,c&port=1,2         | one for each
            postgres:///lab?host=/var/run/postgresql    | Unix socket
            postgres://db/lab?sslmode=on                | one of allow, disable, prefer, require, verify-ca, verify-full
            postgres://db/lab?sslrootcert=system&sslmode=disable | needs sslmode=verify-full
            """)
    void saysWhatIsWrong(String url, String message) {
        assertThatThrownBy(() -> DatabaseAddress.parse(url))
                .hasMessageStartingWith("VERGENCE_DATABASE_URL ")
                .hasMessageContaining(message)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void namesTheParametersThatItIgnores() {
        List<String> ignored = new ArrayList<>();
        DatabaseAddress.parse("postgres://db/lab?sslmod=require&connect_timeout=3&sslcrl=list", ignored::add);
        assertThat(ignored).containsExactly("sslmod", "sslcrl");
    }

    private static Properties asTheDriverReads(String url) {
        DatabaseAddress address = DatabaseAddress.parse(url);
        Properties account = new Properties();
        Optional.ofNullable(address.user()).ifPresent(user -> account.put("user", user));
        Optional.ofNullable(address.password()).ifPresent(password -> account.put("password", password));
        return Driver.parseURL(address.jdbcUrl(), account);
    }

    @Test
    void neverPrintsAPassword() {
        assertThat(DatabaseAddress.parse("jdbc:postgresql://db/lab?user=ann&password=hunter2"))
                .hasToString("jdbc:postgresql://db/lab");
        assertThatThrownBy(() -> DatabaseAddress.parse("mysql://ann:hunter2@db/lab"))
                .hasMessageContaining("must look like postgresql://")
                .hasMessageNotContaining("hunter2");
    }
}
