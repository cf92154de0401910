package vergence.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A benchmark's figures and their limits, which give its JSON and its exit status. */
final class Scorecard {
    static final int MISSED = 1;
    static final int BROKEN = 2;

    private static final MathContext PRINTED_DIGITS = new MathContext(4);
    private static final ObjectMapper JSON =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    /** Fills in a scorecard. */
    interface Benchmark {
        void measure(Scorecard card) throws Exception;
    }

    private record Bounded(ObjectNode section, String key, Limit limit) {}

    private final ObjectNode figures;
    private final String prefix;

    /** Of the whole card, by their figures' full names. */
    private final Map<String, Bounded> limits;

    private Scorecard(ObjectNode figures, String prefix, Map<String, Bounded> limits) {
        this.figures = figures;
        this.prefix = prefix;
        this.limits = limits;
    }

    static void runAndExit(Benchmark benchmark) {
        System.exit(run(benchmark, System.out, System.err));
    }

    /** Returns the exit status. A benchmark that breaks still prints what it had measured. */
    static int run(Benchmark benchmark, PrintStream out, PrintStream err) {
        Scorecard card = new Scorecard(JSON.createObjectNode(), "", new LinkedHashMap<>());
        card.put("cores", Runtime.getRuntime().availableProcessors());
        boolean finished = false;
        try {
            benchmark.measure(card);
            if (card.limits.isEmpty()) {
                throw new IllegalStateException("The benchmark states no limit, so it could never fail");
            }
            finished = true;
        } catch (Throwable failure) {
            failure.printStackTrace(err);
        }
        List<String> missed = card.judge();
        out.println(rounded(card.put("finished", finished).figures).toPrettyString());
        missed.forEach(err::println);
        if (!finished) {
            return BROKEN;
        }
        return missed.isEmpty() ? 0 : MISSED;
    }

    /** A count, a setting or anything else that is not timed. */
    Scorecard put(String key, @Nullable Object value) {
        figures.set(key, JSON.valueToTree(value));
        return this;
    }

    /** The median, with the lowest and the highest value beside it. */
    Scorecard put(String key, Repeats repeats) {
        return put(key, repeats.median(), repeats);
    }

    /** A figure for a whole run, with the range of its parts beside it. */
    Scorecard put(String key, double whole, Repeats parts) {
        return put(key, whole).put(key + "_range", List.of(parts.lowest(), parts.highest()));
    }

    /** The ratio of the medians, with the range of the rounds' own ratios, which always holds it. */
    Scorecard ratio(String key, Repeats ours, Repeats baseline) {
        return put(key, ours.median() / baseline.median(), ours.over(baseline));
    }

    /** The figure is judged at the end, before rounding. One that was never given misses its limit. */
    Scorecard limit(String key, Limit limit) {
        limits.put(prefix + key, new Bounded(figures, key, limit));
        return this;
    }

    Scorecard section(String name) {
        return new Scorecard(figures.putObject(name), prefix + name + "/", limits);
    }

    /** Adds the limits and the misses to the figures, and returns a sentence for each miss. */
    private List<String> judge() {
        ObjectNode stated = figures.putObject("limits");
        ArrayNode missed = figures.putArray("missed");
        List<String> sentences = new ArrayList<>();
        limits.forEach((name, bounded) -> {
            stated.put(name, bounded.limit.words());
            JsonNode figure = bounded.section.path(bounded.key);
            if (!figure.isNumber() || !bounded.limit.allows().test(figure.doubleValue())) {
                missed.add(name);
                sentences.add("Missed: " + name + " is " + (figure.isNumber() ? figure.asText() : "not measured")
                        + ", and must be " + bounded.limit.words() + ".");
            }
        });
        return sentences;
    }

    private static JsonNode rounded(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(rounded(field.getValue())));
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, rounded(array.get(i)));
            }
        } else if (node.isDouble() && Double.isFinite(node.doubleValue())) {
            return Math.abs(node.doubleValue()) >= 1000
                    ? LongNode.valueOf(Math.round(node.doubleValue()))
                    : DoubleNode.valueOf(new BigDecimal(node.doubleValue(), PRINTED_DIGITS).doubleValue());
        }
        return node;
    }
}
