package vergence.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vergence.objective.planes.LumaPlane;
import vergence.objective.planes.OpenCv;
import vergence.testing.TestData;

class FeaturesTest {
    @TempDir
    Path folder;

    private FeaturesTask.Result measure(int frames, Pictures.Scene left, Pictures.Scene right) {
        return new FeaturesTask()
                .run(
                        Original.files(
                                Pictures.write(folder.resolve("l.y4m"), 237, 181, frames, left),
                                Pictures.write(folder.resolve("r.y4m"), 237, 181, frames, right),
                                null),
                        share -> {});
    }

    @Test
    void featuresAreThoseOfThePlantedScene() throws IOException {
        FeaturesTask.Result result = measure(2, Pictures::texture, Pictures::rightView);
        Map<Feature, Double> features = result.features();
        // From SciPy's Sobel filter and NumPy.
        assertThat(features.get(Feature.SI)).isCloseTo(10.46595001, within(1e-5));
        assertThat(features.get(Feature.TI)).isCloseTo(25.80842386, within(1e-5));
        // A share p of the rows lies at +6 and the rest at -4.
        double p = 60 / 181.0;
        double spread = p * (1 - p);
        assertThat(features.get(Feature.DISPARITY_MEAN)).isCloseTo(10 * p - 4, within(0.1));
        assertThat(features.get(Feature.DISPARITY_MEDIAN)).isCloseTo(-4, within(0.1));
        assertThat(features.get(Feature.DISPARITY_SD)).isCloseTo(10 * Math.sqrt(spread), within(0.05));
        assertThat(features.get(Feature.DISPARITY_SKEWNESS)).isCloseTo((1 - 2 * p) / Math.sqrt(spread), within(0.05));
        assertThat(features.get(Feature.DISPARITY_KURTOSIS)).isCloseTo(1 / spread - 3, within(0.05));
        // The one edge gives a row at +10 and a row at -10.
        assertThat(features.get(Feature.LAPLACIAN_MEAN)).isCloseTo(0, within(0.02));
        assertThat(features.get(Feature.LAPLACIAN_SD)).isCloseTo(10 * Math.sqrt(2 / 179.0), within(0.2));
        assertThat(features).hasSize(11);

        BufferedImage preview =
                ImageIO.read(new ByteArrayInputStream(result.preview().bytes()));
        int near = preview.getRGB(237 + 100, 30);
        int far = preview.getRGB(237 + 100, 120);
        assertThat((near >> 16) & 0xff).as("red in front").isGreaterThan(near & 0xff);
        assertThat(far & 0xff).as("blue behind").isGreaterThan((far >> 16) & 0xff);
    }

    @Test
    void oneFlatFrameHasNoTiAndNoShapeOfDisparity() {
        assertThat(measure(1, Pictures::texture, Pictures::texture).features())
                .containsEntry(Feature.DISPARITY_SD, 0.0)
                .doesNotContainKeys(Feature.TI, Feature.DISPARITY_KURTOSIS, Feature.LAPLACIAN_SKEWNESS);
    }

    @Test
    void blankAreasGetNoDisparity() {
        FeaturesTask.Result result = measure(
                1,
                (f, x, y) -> y < 60 ? Pictures.texture(f, x, y) : 16,
                (f, x, y) -> y < 60 ? Pictures.rightView(f, x, y) : 16);
        assertThat(result.matchedShare()).isBetween(0.3, 0.4);
        assertThat(result.features().get(Feature.DISPARITY_MEAN)).isCloseTo(6, within(0.2));
    }

    @Test
    void matcherLoadsWithoutTheWindowingLibraries() throws IOException {
        Path maps = Path.of("/proc/self/maps");
        assumeTrue(Files.exists(maps));
        OpenCv.loadStereoMatcher();
        assertThat(Files.readString(maps)).contains("libopencv_calib3d").doesNotContain("highgui", "libgtk");
    }

    @Test
    void validDisparitiesOfTheConesLieNearTheTruth() throws IOException {
        OpenCv.loadStereoMatcher();
        DisparityMap map = DisparityMap.of(luma("cones_im2.png"), luma("cones_im6.png"));
        var truth =
                ImageIO.read(TestData.file("stills/cones_disp2.png").toFile()).getRaster();
        int judged = 0;
        int near = 0;
        for (int i = 0; i < map.values.length; i++) {
            int quarters = truth.getSample(i % map.width, i / map.width, 0);
            if (quarters > 0 && !Float.isNaN(map.values[i])) {
                judged++;
                near += Math.abs(map.values[i] - quarters / 4.0) <= 2 ? 1 : 0;
            }
        }
        assertThat((double) judged / map.values.length).isGreaterThan(0.75);
        assertThat((double) near / judged).isGreaterThan(0.9);
    }

    private static LumaPlane luma(String name) throws IOException {
        BufferedImage image = ImageIO.read(TestData.file("stills/" + name).toFile());
        float[] luma = new float[image.getWidth() * image.getHeight()];
        for (int i = 0; i < luma.length; i++) {
            int rgb = image.getRGB(i % image.getWidth(), i / image.getWidth());
            luma[i] = 0.2126f * ((rgb >> 16) & 0xff) + 0.7152f * ((rgb >> 8) & 0xff) + 0.0722f * (rgb & 0xff);
        }
        return new LumaPlane(OpenCv.matrix(luma, image.getWidth()));
    }
}
