package vergence.platform;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class PasswordHashingTest {
    /** A bean's proxy runs the bean's initialisers on whichever thread first asks for it, the event loop included. */
    @Test
    void noConstructorOrInitialiserHashesAPassword() {
        assertThat(new ClassFileImporter()
                        .importClasses(Passwords.class, SignIns.class, Accounts.class, Authentication.class)
                        .get(Passwords.class)
                        .getMethod("hash", String.class)
                        .getCallsOfSelf())
                .isNotEmpty()
                .extracting(JavaMethodCall::getOrigin)
                .allMatch(JavaMethod.class::isInstance);
    }
}
