package vergence.report;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vergence.dataset.CsvTable;
import vergence.dataset.DataPackage;
import vergence.panel.checks.CheckResults;

/** What the checks before rating found, for the methods text and the dataset. */
record CheckOutcomes(List<CheckResults.Row> rounds) {
    private record Measure(
            CheckResults.Row round, String name, @Nullable Double value) {}

    /** Counts each participant's last round of each check. */
    String summary() {
        Map<String, Map<String, String>> outcomes = new LinkedHashMap<>();
        rounds.forEach(round -> outcomes.computeIfAbsent(round.check(), check -> new TreeMap<>())
                .put(round.pseudonym(), round.outcome()));
        if (outcomes.isEmpty()) {
            return "Nobody took a check of their device, eyes or glasses.";
        }
        return "Checks were taken before rating, with these outcomes: "
                + outcomes.entrySet().stream()
                        .map(check -> check.getKey().replace('_', ' ') + " (" + tally(check.getValue()) + ")")
                        .collect(Collectors.joining(", "))
                + ".";
    }

    private static String tally(Map<String, String> outcomeByRater) {
        return outcomeByRater.values().stream()
                .collect(Collectors.groupingBy(outcome -> outcome, TreeMap::new, Collectors.counting()))
                .entrySet()
                .stream()
                .map(each -> each.getValue() + " " + each.getKey())
                .collect(Collectors.joining(", "));
    }

    void addTo(DataPackage dataset, Marks marks) throws IOException {
        CsvTable<Measure> columns = new CsvTable<Measure>()
                .text("rater", each -> each.round.pseudonym())
                .text("check", each -> each.round.check())
                .integer("round", each -> each.round.round())
                .text("display", each -> each.round.display())
                .flag("eyes_swapped", each -> each.round.swapped())
                .text("outcome", each -> each.round.outcome())
                .time("answered_at", each -> each.round.answeredAt())
                .text("measure", Measure::name)
                .number("value", Measure::value);
        dataset.table(
                "checks.csv",
                "Each measure of each round of the checks before rating.",
                marks.on(columns),
                rounds.stream().flatMap(CheckOutcomes::measures).toList());
    }

    private static Stream<Measure> measures(CheckResults.Row round) {
        return round.measures().isEmpty()
                ? Stream.of(new Measure(round, "", null))
                : round.measures().entrySet().stream().map(each -> new Measure(round, each.getKey(), each.getValue()));
    }
}
