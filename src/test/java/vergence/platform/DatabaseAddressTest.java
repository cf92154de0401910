package vergence.platform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class DatabaseAddressTest {
    @Test
    void readsTheFormThatHostingServicesGive() {
        assertThat(DatabaseAddress.parse("postgres://ann:p%40ss+w:rd@db_1:6543/lab?sslmode=require"))
                .isEqualTo(new DatabaseAddress("jdbc:postgresql://db_1:6543/lab?sslmode=require", "ann", "p@ss+w:rd"));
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
