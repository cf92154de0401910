package vergence.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.DoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class ChildJvmTest {
    /** Does what its input says. When it waits, it first reports its process id as its progress. */
    static final class Obedient implements ChildTask<String, String> {
        @Override
        public Class<String> inputType() {
            return String.class;
        }

        @Override
        public Class<String> outputType() {
            return String.class;
        }

        @Override
        public Map<String, String> environment() {
            return Map.of("MOOD", "!");
        }

        @Override
        public String run(String order, DoubleConsumer progress) throws InterruptedException {
            System.out.println("Chatter that is not part of the result");
            switch (order) {
                case "refuse" -> throw new VideoException("No, \"thanks\".\nReally.");
                case "fail" -> throw new IllegalStateException("a bug");
                case "crash" -> Runtime.getRuntime().halt(134);
                case "wait" -> {
                    progress.accept((double) ProcessHandle.current().pid());
                    Thread.sleep(120_000);
                }
                case "nest" -> ChildJvm.run(this, "wait", progress);
                default -> {}
            }
            return order + System.getenv("MOOD");
        }
    }

    private static String run(String order, DoubleConsumer progress) {
        return ChildJvm.run(new Obedient(), order, progress);
    }

    @Test
    void textMakesTheRoundTripUnchanged() {
        String text = "Zoë\n立体 ".repeat(20_000);
        assertThat(run(text, share -> {})).isEqualTo(text + "!");
    }

    @Test
    void aRefusalKeepsItsMessage() {
        assertThatThrownBy(() -> run("refuse", share -> {}))
                .isInstanceOf(VideoException.class)
                .hasMessage("No, \"thanks\".\nReally.");
    }

    @Test
    void aBugKeepsItsStackTrace() {
        assertThatThrownBy(() -> run("fail", share -> {}))
                .isInstanceOf(ChildJvmException.class)
                .hasMessageContaining("a bug")
                .hasStackTraceContaining("Obedient.run");
    }

    @Test
    void aCrashIsReported() {
        assertThatThrownBy(() -> run("crash", share -> {}))
                .isInstanceOf(ChildJvmException.class)
                .hasMessageContaining("crashed (exit status 134)");
    }

    @Test
    void aStalledChildIsStopped() {
        assertThatThrownBy(() -> ChildJvm.run(new Obedient(), "wait", share -> {}, Duration.ofSeconds(2)))
                .isInstanceOf(ChildJvmException.class)
                .hasMessageContaining("no progress for 2 seconds");
    }

    @Test
    void aChildIsStoppedAtItsLimitOfTime() {
        var limits = new ChildLimits(Duration.ofMinutes(1), Duration.ofMillis(600), 4096);
        assertThatThrownBy(() -> ChildJvm.run(new Obedient(), "wait", share -> {}, limits))
                .hasMessageContainingAll("0.01 minutes", "VERGENCE_JOB_MINUTES");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aChildIsStoppedAtItsLimitOfMemory() {
        var limits = ChildLimits.from(Map.of("VERGENCE_JOB_MEMORY_MB", "20"), Duration.ofMinutes(1));
        assertThatThrownBy(() -> ChildJvm.run(new Obedient(), "wait", share -> {}, limits))
                .hasMessageContainingAll("20 MB", "VERGENCE_JOB_MEMORY_MB");
        assertThatThrownBy(() -> ChildLimits.from(Map.of("VERGENCE_JOB_MEMORY_MB", "4G"), limits.stall()))
                .hasMessageContaining("whole number");
    }

    @Test
    void aChildGetsItsTasksVariablesAndNoneOfTheServersSecrets() {
        var environment = new HashMap<>(
                Map.of("PATH", "/bin", "VERGENCE_DATABASE_URL", "secret", "AWS_SECRET_ACCESS_KEY", "secret"));
        ChildJvm.prepareEnvironment(environment, new Obedient());
        assertThat(environment).containsOnlyKeys("PATH", "MOOD");
    }

    @Test
    void aChildDiesWhenItsParentIsKilled() {
        var grandchild = new AtomicReference<ProcessHandle>();
        assertThatThrownBy(() -> run("nest", pid -> {
                    grandchild.set(ProcessHandle.of((long) pid).orElseThrow());
                    Thread.currentThread().interrupt();
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
        // A dead process that nobody has reaped still counts as alive, but it has no command.
        await().atMost(Duration.ofSeconds(60))
                .until(() -> grandchild.get().info().command().isEmpty());
    }
}
