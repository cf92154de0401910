package vergence.objective;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import vergence.objective.ContentModelEvaluation.AtSize;

class ContentModelTest {
    /** Simulated: c follows SI and the Laplacian's kurtosis, and d follows TI and the disparity's SD. */
    private static List<RatedSource> planted(int count, double noise) {
        Random random = new Random(5);
        List<RatedSource> sources = new ArrayList<>();
        for (int source = 0; source < count; source++) {
            Map<Feature, Double> features = new EnumMap<>(Feature.class);
            for (Feature feature : Feature.values()) {
                features.put(feature, random.nextDouble() * (feature == Feature.LAPLACIAN_KURTOSIS ? 1000 : 20));
            }
            List<RatedSource.Point> points = new ArrayList<>();
            for (int psnr = 22; psnr <= 48; psnr += 2) {
                points.add(new RatedSource.Point(
                        source + "_" + psnr, psnr, truth(features, psnr) + noise * random.nextGaussian(), 0.2));
            }
            sources.add(new RatedSource("source" + source, features, points));
        }
        return sources;
    }

    private static double truth(Map<Feature, Double> features, double psnr) {
        double c = 0.2
                + 0.01 * requireNonNull(features.get(Feature.SI))
                + 0.0003 * requireNonNull(features.get(Feature.LAPLACIAN_KURTOSIS));
        double d = 36
                - 0.5 * requireNonNull(features.get(Feature.TI))
                + 0.3 * requireNonNull(features.get(Feature.DISPARITY_SD));
        return 1.4 + 3.2 / (1 + Math.exp(-c * (psnr - d)));
    }

    private static ContentModelEvaluation evaluate(List<RatedSource> sources, int mostSplits, long seed) {
        return ContentModelEvaluation.of(sources, 1, 5, List.of(), mostSplits, seed);
    }

    @Test
    void recoversThePlantedRelationAndPredictsAnUnseenSourceAfterSaving() {
        List<RatedSource> sources = planted(9, 0);
        String saved = ModelFile.of(ContentModel.train(sources.subList(0, 8), 1, 5), "planted", true, null)
                .json();
        ContentModel model = ModelFile.read("model.json", saved.getBytes(UTF_8)).model();
        assertThat(List.of(
                        model.c().first(),
                        model.c().second(),
                        model.d().first(),
                        model.d().second()))
                .containsExactly(Feature.SI, Feature.LAPLACIAN_KURTOSIS, Feature.TI, Feature.DISPARITY_SD);
        assertThat(model.c().secondWeight()).isCloseTo(0.0003, within(1e-8));
        assertThat(model.d().firstWeight()).isCloseTo(-0.5, within(1e-6));
        Map<Feature, Double> unseen = new EnumMap<>(sources.get(8).features());
        unseen.put(Feature.TI, 25.0);
        ContentModel.Prediction prediction = model.predict(unseen, 30);
        assertThat(prediction.score()).isCloseTo(truth(unseen, 30), within(1e-5));
        assertThat(prediction.warnings()).anyMatch(warning -> warning.startsWith("TI is 25.00, outside"));
    }

    @Test
    void beatsTheSingleCurveOnUnseenSourcesOverAll92Splits() {
        ContentModelEvaluation test = evaluate(planted(8, 0.05), 200, 1);
        assertThat(test.sizes()).extracting(AtSize::splits).containsExactly(56, 28, 8);
        assertThat(test.chosenForC().values().stream().mapToInt(count -> count).sum())
                .isEqualTo(2 * 92);
        assertThat(test.chosenForD().get(Feature.TI)).isGreaterThan(80);
        assertThat(test.sizes())
                .allSatisfy(size -> assertThat(size.mean().rmse())
                        .isLessThan(requireNonNull(test.oneCurveBySource().rmse()) / 2)
                        .isGreaterThan(requireNonNull(test.curvePerSource().rmse())));
    }

    @Test
    void gainsNothingWhenTheFeaturesBelongToOtherSources() {
        List<RatedSource> honest = planted(16, 0.05);
        List<RatedSource> shuffled = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            shuffled.add(new RatedSource(
                    "s" + i, honest.get(8 + i).features(), honest.get(i).points()));
        }
        ContentModelEvaluation test = evaluate(shuffled, 200, 1);
        assertThat(test.sizes().get(0).mean().rmse())
                .isGreaterThan(requireNonNull(test.oneCurveBySource().rmse()));
    }

    @Test
    void rmseDividesByOneLessThanTheCount() {
        var points = List.of(
                new RatedSource.Point("a", 30, 2, 0.5),
                new RatedSource.Point("b", 35, 3, 0.5),
                new RatedSource.Point("c", 40, 4, 2.0));
        var indexes = ContentModelEvaluation.Indexes.of(new Logistic(3, 3, 1, 0, 0), points);
        assertThat(indexes.rmse()).isEqualTo(1);
        assertThat(indexes.outlierRatio()).isEqualTo(1 / 3.0);
    }

    @Test
    void tooManySplitsAreSampledBySeed() {
        List<RatedSource> sources = planted(12, 0.1);
        ContentModelEvaluation test = evaluate(sources, 20, 1);
        assertThat(test.sizes()).extracting(AtSize::splits).containsExactly(20, 20, 12);
        assertThat(test.sizes()).extracting(AtSize::sampled).containsExactly(true, true, false);
        assertThat(evaluate(sources, 20, 1)).isEqualTo(test);
        assertThat(evaluate(sources, 20, 2)).isNotEqualTo(test);
    }

    @Test
    void tooFewSourcesAWrongScaleAndADamagedFileAreRefused() {
        assertThatThrownBy(() -> ContentModel.train(planted(3, 0), 1, 5)).hasMessageContaining("at least 4 sources");
        assertThatThrownBy(() -> evaluate(planted(4, 0), 200, 1)).hasMessageContaining("at least 5 sources");
        assertThatThrownBy(() -> ContentModel.train(planted(4, 0), 0, 1))
                .hasMessageContaining("outside the rating scale");
        String saved = ModelFile.of(ContentModel.train(planted(4, 0), 1, 5), "planted", true, null)
                .json();
        for (String damaged : List.of("", "[]", saved.substring(0, 200), saved.replace("\"intercept\"", "\"x\""))) {
            assertThatThrownBy(() -> ModelFile.read("m.json", damaged.getBytes(UTF_8)))
                    .isInstanceOf(UnusableDataException.class)
                    .hasMessageContaining("m.json");
        }
    }
}
