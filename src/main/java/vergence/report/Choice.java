package vergence.report;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.analysis.Method;
import vergence.analysis.Plan;
import vergence.analysis.Screen;
import vergence.platform.Problem;

/**
 * What the researcher asks for beyond the planned analysis.
 *
 * @param method to use on every scale, as is {@code screen}; where one is null, each scale keeps its own
 * @param regression to fit after the planned ones
 */
public record Choice(@Nullable Method method, @Nullable Screen screen, Plan.@Nullable Model regression) {
    public static final Choice AS_DESIGNED = new Choice(null, null, null);

    /** From the parameters of an address, where absent and empty both mean "as planned". */
    public static Choice parse(
            @Nullable String method, @Nullable String screen, @Nullable String response, List<String> predictors) {
        try {
            return new Choice(
                    method == null || method.isBlank() ? null : Method.named(method),
                    screen == null || screen.isBlank() ? null : Screen.named(screen),
                    response == null || response.isBlank() ? null : model(response, predictors));
        } catch (IllegalArgumentException unknown) {
            throw Problem.invalid(unknown.getMessage() + ".");
        }
    }

    /** From what {@link #query} gives. */
    public static Choice parse(String query) {
        return of(SavedQueries.parameters(query));
    }

    static Choice of(Map<String, List<String>> query) {
        return parse(
                first(query, "method"),
                first(query, "screen"),
                first(query, "response"),
                query.getOrDefault("predictor", List.of()));
    }

    private static @Nullable String first(Map<String, List<String>> query, String name) {
        List<String> values = query.getOrDefault(name, List.of());
        return values.isEmpty() ? null : values.get(0);
    }

    /** A form cannot keep the response from being ticked as a predictor too, so that is overlooked. */
    private static Plan.Model model(String response, List<String> predictors) {
        List<String> others = predictors.stream()
                .filter(name -> !name.equals(response))
                .distinct()
                .toList();
        if (others.isEmpty()) {
            throw Problem.invalid("To predict " + response + ", choose at least one other scale as a predictor.")
                    .at("predictor");
        }
        return new Plan.Model(response, others);
    }

    Plan applyTo(Plan planned) {
        Plan plan = planned.with(method, screen);
        if (regression == null || plan.regressions().contains(regression)) {
            return plan;
        }
        requireAmong(plan.scales().stream().map(Plan.Scale::name).toList());
        return plan.withRegressions(Stream.concat(plan.regressions().stream(), Stream.of(regression))
                .toList());
    }

    void requireAmong(List<String> scales) {
        lacking(scales).ifPresent(name -> {
            throw Problem.invalid("There is no scale '" + name + "'. Use one of: " + String.join(", ", scales) + ".")
                    .at(predicts(name) ? "response" : "predictor");
        });
    }

    /** Without the regression, if it needs another scale than these. */
    Choice within(List<String> scales) {
        return lacking(scales).isEmpty() ? this : new Choice(method, screen, null);
    }

    private Optional<String> lacking(List<String> scales) {
        return Stream.ofNullable(regression)
                .flatMap(model -> Stream.concat(Stream.of(model.response()), model.predictors().stream()))
                .filter(name -> !scales.contains(name))
                .findFirst();
    }

    /** The method and the screen, as they stand in a sentence. */
    public String inWords() {
        return (method == null ? "each scale's own method" : "the method " + method.id()) + " and "
                + (screen == null ? "each scale's own screen" : "the screen " + screen.id());
    }

    /** A name and value in an address or a form. */
    public record Parameter(String name, String value) {
        /** What to append to an address. */
        static String query(List<Parameter> parameters) {
            return parameters.isEmpty()
                    ? ""
                    : parameters.stream()
                            .map(each -> each.name + "=" + URLEncoder.encode(each.value, StandardCharsets.UTF_8))
                            .collect(Collectors.joining("&", "?", ""));
        }
    }

    public List<Parameter> parameters() {
        List<Parameter> parameters = new ArrayList<>();
        if (method != null) {
            parameters.add(new Parameter("method", method.id()));
        }
        if (screen != null) {
            parameters.add(new Parameter("screen", screen.id()));
        }
        if (regression != null) {
            parameters.add(new Parameter("response", regression.response()));
            regression.predictors().forEach(name -> parameters.add(new Parameter("predictor", name)));
        }
        return parameters;
    }

    /** What to append to an address so that it keeps this choice. */
    public String query() {
        return Parameter.query(parameters());
    }

    public boolean asDesigned() {
        return equals(AS_DESIGNED);
    }

    public boolean predicts(String scale) {
        return regression != null && regression.response().equals(scale);
    }

    public boolean predictsFrom(String scale) {
        return regression != null && regression.predictors().contains(scale);
    }

    public List<Method> methods() {
        return List.of(Method.values());
    }

    public List<Screen> screens() {
        return List.of(Screen.values());
    }

    /** Keeps downloads under different choices from overwriting each other. */
    String fileSuffix() {
        return (method == null ? "" : "-" + method.id()) + (screen == null ? "" : "-" + screen.id());
    }
}
