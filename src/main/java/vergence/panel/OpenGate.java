package vergence.panel;

import io.quarkus.arc.DefaultBean;
import jakarta.enterprise.context.ApplicationScoped;

/** Lets everyone through where no checks are installed. */
@DefaultBean
@ApplicationScoped
class OpenGate implements Gate {
    @Override
    public Standing standing(Callers.Caller caller) {
        return Standing.PASSED;
    }
}
