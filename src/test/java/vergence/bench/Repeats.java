package vergence.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** One figure, taken several times. It cannot be made from fewer than {@link #FEWEST} values. */
record Repeats(List<Double> values) {
    static final int FEWEST = 3;

    /** Takes a figure once. */
    interface Gauge {
        double take() throws Exception;
    }

    /** Something to time. It throws if its result is wrong. */
    interface Work {
        void run() throws Exception;
    }

    /** One of several ways to do the same work. */
    interface Way<T> {
        void run(T choice) throws Exception;
    }

    Repeats {
        if (values.size() < FEWEST) {
            throw new IllegalArgumentException(
                    "A figure must be taken at least " + FEWEST + " times, not " + values.size());
        }
        values = List.copyOf(values);
    }

    /** The gauges take turns in each round, so that a busy moment on the machine slows all alike. */
    static List<Repeats> inTurns(int rounds, Gauge... gauges) throws Exception {
        List<List<Double>> taken = Stream.<List<Double>>generate(ArrayList::new)
                .limit(gauges.length)
                .toList();
        for (int round = 0; round < rounds; round++) {
            for (int i = 0; i < gauges.length; i++) {
                taken.get(i).add(gauges[i].take());
            }
        }
        return taken.stream().map(Repeats::new).toList();
    }

    /** Seconds by the clock. */
    static Gauge timing(Work work) {
        return () -> {
            long start = System.nanoTime();
            work.run();
            return (System.nanoTime() - start) / 1e9;
        };
    }

    /** Tries each choice once, so that a baseline runs in the way that suits this machine best. */
    static <T> T quickest(List<T> choices, Way<T> way) throws Exception {
        List<Double> seconds = new ArrayList<>();
        for (T choice : choices) {
            seconds.add(timing(() -> way.run(choice)).take());
            System.err.printf("%s: %.2f s%n", choice, seconds.get(seconds.size() - 1));
        }
        return choices.get(seconds.indexOf(Collections.min(seconds)));
    }

    double median() {
        return StatUtils.percentile(
                values.stream().mapToDouble(Double::doubleValue).toArray(), 50);
    }

    double lowest() {
        return Collections.min(values);
    }

    double highest() {
        return Collections.max(values);
    }

    Repeats map(DoubleUnaryOperator change) {
        return new Repeats(values.stream().map(change::applyAsDouble).toList());
    }

    /** Each round's value over the baseline's in the same round. */
    Repeats over(Repeats baseline) {
        if (baseline.values.size() != values.size()) {
            throw new IllegalArgumentException("The two sides of a ratio need the same number of rounds");
        }
        return new Repeats(IntStream.range(0, values.size())
                .mapToObj(round -> values.get(round) / baseline.values.get(round))
                .toList());
    }
}
