package vergence.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import vergence.analysis.Method;
import vergence.analysis.Panel;
import vergence.analysis.RaterResult;
import vergence.analysis.ScaleResult;
import vergence.analysis.Screen;
import vergence.dataset.ReadOptions;

/**
 * The accuracy of the crowd method beside that of p910, with simulated bad raters added to simulated panels and, where
 * VERGENCE_TEST_DATA is set, to public ones. None of these seeds was used in designing the model.
 */
public final class RatersBench {
    private static final int SEEDS = 20;
    private static final int COVERAGE_SEEDS = 300;
    private static final double BAD_SHARE = 0.3;
    private static final List<Panel.Bad> MIXED = List.of(Panel.Bad.values());

    private RatersBench() {}

    public static void main(String[] args) {
        Scorecard.runAndExit(RatersBench::measure);
    }

    private static void measure(Scorecard card) throws IOException {
        panels().forEach((name, panel) -> {
            compare(panel, 1, card.section(name));
            compare(panel, 0.25, card.section(name + ", a quarter"));
        });
        Scorecard coverage = card.section("coverage");
        for (int raters : new int[] {10, 24, 60}) {
            for (int top : new int[] {5, 100}) {
                for (double seen : new double[] {1, 0.25}) {
                    String design = raters + " raters, top " + top + (seen < 1 ? ", a quarter" : "");
                    coverage.put(design, coverage(raters, top, seen)).limit(design, Limit.between(0.93, 0.97));
                }
            }
        }
    }

    private static Map<String, Function<Random, Panel>> panels() throws IOException {
        Map<String, Function<Random, Panel>> panels = new LinkedHashMap<>();
        panels.put(
                "simulated 0-100",
                random -> Panel.simulated(Panel.qualities(66, 0, 100, random), 21, 0, 100, random)
                        .rounded());
        panels.put(
                "simulated 0-10",
                random -> Panel.simulated(Panel.qualities(120, 0, 10, random), 42, 0, 10, random)
                        .rounded());
        String data = System.getenv("VERGENCE_TEST_DATA");
        if (data != null && !data.isBlank()) {
            for (String file : List.of(
                    "nflx.csv", "avt-uhd1_test1_per_user.csv", "hdtv1_results.csv", "live-hfr_subject_raw.csv")) {
                boolean live = file.startsWith("live");
                Panel panel = Panel.read(
                        Path.of(data, "ratings", file),
                        ReadOptions.NONE.with(ReadOptions.Key.MISSING, "-1"),
                        live ? 0 : 1,
                        live ? 39 : 5);
                panels.put(file, random -> panel);
            }
        }
        return panels;
    }

    private static void compare(Function<Random, Panel> source, double seen, Scorecard out) {
        Map<String, DoubleSummaryStatistics> figures = new LinkedHashMap<>();
        Function<String, DoubleSummaryStatistics> figure =
                name -> figures.computeIfAbsent(name, added -> new DoubleSummaryStatistics());
        for (int seed = 0; seed < SEEDS; seed++) {
            Random random = random(seed);
            Panel whole = source.apply(random);
            Panel spoiled = whole.withBad(BAD_SHARE, MIXED, random).thinned(seen, random);
            Panel clean = spoiled.first(whole.rows().size());
            double[] mos = clean.scores(Method.MOS);
            double[] wholeMos = whole.scores(Method.MOS);
            double[] crowd = spoiled.scores(Method.CROWD);
            double[] p910 = spoiled.scores(Method.P910);
            ScaleResult onClean = clean.score(Method.CROWD);
            figure.apply("rmse_crowd").accept(Panel.rmse(crowd, mos));
            figure.apply("rmse_p910").accept(Panel.rmse(p910, mos));
            figure.apply("ratio").accept(Panel.rmse(crowd, mos) / Panel.rmse(p910, mos));
            figure.apply("ratio_to_best_other").accept(Panel.rmse(crowd, mos) / leastOtherError(spoiled, mos));
            figure.apply("ratio_to_whole_panel").accept(Panel.rmse(crowd, wholeMos) / Panel.rmse(p910, wholeMos));
            figure.apply("ratio_to_whole_panel_if_bad_raters_known")
                    .accept(Panel.rmse(mos, wholeMos) / Panel.rmse(p910, wholeMos));
            figure.apply("clean_pearson").accept(Panel.pearson(clean.scores(onClean), mos));
            figure.apply("clean_flagged")
                    .accept((double) onClean.raters().stream()
                                    .filter(RaterResult::rejected)
                                    .count()
                            / clean.rows().size());
        }
        figures.forEach((name, values) -> out.put(name, values.getAverage()));
        out.put("worst_ratio", figure.apply("ratio").getMax());
        out.put("worst_clean_pearson", figure.apply("clean_pearson").getMin());
        out.put("worst_clean_flagged", figure.apply("clean_flagged").getMax());
        out.limit("ratio", Limit.atMost(0.4));
    }

    /** With hindsight: whichever standard method and screen does best on this very panel. */
    private static double leastOtherError(Panel spoiled, double[] target) {
        return Stream.concat(
                        Stream.of(spoiled.score(Method.P910), spoiled.score(Method.P913)),
                        Stream.of(Screen.values()).map(screen -> spoiled.score(Method.MOS, screen)))
                .mapToDouble(result -> Panel.rmse(spoiled.scores(result), target))
                .min()
                .orElseThrow();
    }

    private static double coverage(int raters, int top, double seen) {
        double covered = 0;
        for (int seed = 0; seed < COVERAGE_SEEDS; seed++) {
            Random random = random(seed);
            double[] truth = Panel.qualities(50, 1, top, random);
            covered += Panel.simulated(truth, raters, 1, top, random)
                    .rounded()
                    .withBad(BAD_SHARE, MIXED, random)
                    .thinned(seen, random)
                    .coverage(truth);
        }
        return covered / COVERAGE_SEEDS;
    }

    private static Random random(int seed) {
        return new Random(1_000_003L * (seed + 9000));
    }
}
