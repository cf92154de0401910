package vergence.cli;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.ShutdownEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;
import vergence.panel.SimulatedPanel;
import vergence.study.DemoStudies;
import vergence.study.SourceStatus;
import vergence.study.Studies;
import vergence.study.Study;

/** Brings the demo studies from nothing to open. It takes up where an interrupted start left off. */
@Singleton
class DemoSetup {
    private static final long POLL_MILLIS = 300;
    private static final long PANEL_SEED = 1;

    private final DemoStudies demos;
    private final Studies studies;
    private final SimulatedPanel simulatedPanel;
    private volatile boolean stopping;

    DemoSetup(DemoStudies demos, Studies studies, SimulatedPanel simulatedPanel) {
        this.simulatedPanel = simulatedPanel;
        this.demos = demos;
        this.studies = studies;
    }

    /** Returns whether both studies are usable. */
    boolean run() throws InterruptedException {
        demos.createMissing();
        ProgressLines progress = new ProgressLines();
        List<SourceStatus> sources = sources();
        while (!stopping && sources.stream().anyMatch(SourceStatus::busy)) {
            progress.report(
                    "Rendering and encoding the demo clips",
                    sources.stream()
                            .mapToDouble(SourceStatus::progress)
                            .average()
                            .orElse(1));
            Thread.sleep(POLL_MILLIS);
            sources = stopping ? sources : sources();
        }
        return !stopping && openDraft(DemoStudies.DEMO) && openDraft(DemoStudies.SIMULATED);
    }

    /** Ctrl-C waits for {@link #run} to return. */
    void stop(@Observes ShutdownEvent event) {
        stopping = true;
    }

    private List<SourceStatus> sources() {
        return QuarkusTransaction.requiringNew()
                .call(() -> List.of(DemoStudies.DEMO, DemoStudies.SIMULATED).stream()
                        .flatMap(slug -> studies.sources(studies.get(slug)).stream())
                        .toList());
    }

    private boolean openDraft(String slug) {
        return QuarkusTransaction.requiringNew().call(() -> {
            Study study = studies.get(slug);
            if (study.state != Study.State.DRAFT) {
                return true;
            }
            List<String> obstacles = studies.obstacles(study);
            if (!obstacles.isEmpty()) {
                System.err.println(
                        "The study '" + slug + "' cannot open; see its admin page. " + String.join(" ", obstacles));
                return false;
            }
            studies.open(slug);
            if (study.simulated) {
                simulatedPanel.fill(study, PANEL_SEED);
                studies.close(slug);
            }
            return true;
        });
    }
}
