package vergence.cli;

import io.quarkus.arc.Unremovable;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import vergence.platform.Accounts;
import vergence.platform.Role;
import vergence.platform.Settings;
import vergence.study.DemoStudies;

/** What {@code serve} does once it is listening. The server reports ready only when the links that it prints work. */
@Singleton
@Readiness
@Unremovable
class RunningServer implements QuarkusApplication, HealthCheck {
    private final Accounts accounts;
    private final DemoSetup demoSetup;
    private final Settings settings;
    private final String address;
    private volatile boolean ready;

    RunningServer(
            Accounts accounts,
            DemoSetup demoSetup,
            Settings settings,
            @ConfigProperty(name = "quarkus.http.host") String host,
            @ConfigProperty(name = "quarkus.http.port") int port) {
        this.accounts = accounts;
        this.demoSetup = demoSetup;
        this.settings = settings;
        this.address = settings.publicUrl()
                .orElse("http://" + reachable(host) + ":" + port)
                .replaceFirst("/$", "");
    }

    @Override
    public int run(String... args) throws InterruptedException {
        if (settings.role() != Role.WORKER) {
            welcome();
        }
        ready = true;
        System.out.println("Vergence is ready, with its data in " + settings.dataDir() + ". Ctrl-C stops it.");
        Quarkus.waitForExit();
        return 0;
    }

    private void welcome() throws InterruptedException {
        Optional<String> generatedPassword = accounts.createFirstAccount();
        System.out.println("Admin pages:       " + address + "/admin");
        System.out.println("User:              " + Accounts.FIRST_ACCOUNT);
        System.out.println("Password:          "
                + generatedPassword
                        .map(password -> password + "   (shown only this once)")
                        .orElse("as you set it ('vergence reset-password admin' makes a new one)"));
        if (settings.demo() && demoSetup.run()) {
            System.out.println("Participant link:  " + address + "/s/" + DemoStudies.DEMO);
            System.out.println(
                    "Simulated results: " + address + "/admin/studies/" + DemoStudies.SIMULATED + "/results");
        }
    }

    @Override
    public HealthCheckResponse call() {
        return HealthCheckResponse.named("Start-up").status(ready).build();
    }

    private static String reachable(String host) {
        if (host.equals("0.0.0.0") || host.equals("::")) {
            return "localhost";
        }
        return host.contains(":") ? "[" + host + "]" : host;
    }
}
