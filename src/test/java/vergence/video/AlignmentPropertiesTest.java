package vergence.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import vergence.video.align.ColourMatch;
import vergence.video.frames.Picture;
import vergence.video.frames.PicturePair;

class AlignmentPropertiesTest {
    @Property(tries = 200, seed = "3")
    void asManyFramesAreSampledAsWereAskedFor(
            @ForAll @IntRange(min = 1, max = 2000) int frames, @ForAll @IntRange(min = 1, max = 20) int samples) {
        var range = new FrameRange(0, frames);
        assertThat(IntStream.range(0, frames).filter(frame -> range.isSample(frame, samples)))
                .hasSize(Math.min(frames, samples));
    }

    @Property(tries = 50, seed = "3")
    void colourMatchingUndoesAnyRisingChangeOfLevels(@ForAll long seed) {
        var random = new Random(seed);
        int[] change = random.ints(0, 256).distinct().limit(100).sorted().toArray();
        var left = new Picture(16, 16);
        var right = new Picture(left.width, left.height);
        for (int i = 0; i < left.luma.length; i++) {
            int level = random.nextInt(change.length);
            left.luma[i] = (byte) (level + 80);
            right.luma[i] = (byte) change[level];
        }
        var histograms = new ColourMatch.Histograms();
        histograms.add(new PicturePair(left, right), List.of());
        assertThat(histograms.match().apply(right).luma).isEqualTo(left.luma);
    }
}
