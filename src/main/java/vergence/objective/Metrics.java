package vergence.objective;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import vergence.objective.metrics.CyclopeanMsSsim;
import vergence.objective.metrics.Fsim;
import vergence.objective.metrics.Metric;
import vergence.objective.metrics.MsSsim;
import vergence.objective.metrics.Psnr;
import vergence.objective.metrics.Ssim;

/** The metrics that Vergence measures. Naming them loads no native code. */
public final class Metrics {
    public static final String PSNR = Psnr.ID;

    private static final List<Metric> ALL =
            List.of(new Psnr(), new Ssim(), new MsSsim(), new Fsim(), new CyclopeanMsSsim());

    private Metrics() {}

    public static List<String> ids() {
        return ALL.stream().map(Metric::id).toList();
    }

    /** The name for people of one of ours, and any other name as it is. */
    public static String title(String id) {
        return find(id).map(Metric::title).orElse(id);
    }

    /** The ids of the named metrics, each once. */
    public static List<String> checked(List<String> names) {
        if (names.isEmpty()) {
            throw new UnusableDataException("Choose at least one metric: " + String.join(", ", ids()) + ".");
        }
        return names.stream()
                .map(name -> named(name.strip().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .id())
                .distinct()
                .toList();
    }

    static Metric named(String id) {
        return find(id).orElseThrow(() -> new UnusableDataException(
                "There is no metric '" + id + "'. The metrics are " + String.join(", ", ids()) + "."));
    }

    private static Optional<Metric> find(String id) {
        return ALL.stream().filter(metric -> metric.id().equals(id)).findFirst();
    }
}
