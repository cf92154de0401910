package vergence.cli;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vergence.platform.Role;

/** The refusals are in {@link StartFailureIT}. */
class ServerVariablesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            VERGENCE_TRUSTED_PROXIES   | 0.0.0.0/0
            VERGENCE_TRUSTED_PROXIES   | 127.0.0.1:8084, 10.0.0.0/32,proxy.internal
            VERGENCE_TRUSTED_PROXIES   | [::1],[::1]:8084,fd00::/64
            VERGENCE_PUBLIC_URL        | http://[::1]:8080/studies/
            VERGENCE_JOINS_PER_ADDRESS | 0
            VERGENCE_JOB_MINUTES       | ''
            """)
    void soundValuesPass(String name, String value) {
        assertThatCode(() -> new ServerVariables(Map.of(name, value)).check(Role.ALL))
                .doesNotThrowAnyException();
    }
}
