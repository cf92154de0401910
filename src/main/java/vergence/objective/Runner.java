package vergence.objective;

/** Where measurements run: a command runs them in its own process, and the server in a child. */
public interface Runner {
    MetricsTask.Result metrics(MetricsTask.Request request);

    FeaturesTask.Result features(Original original);
}
