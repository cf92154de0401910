package vergence.video.align;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import vergence.video.align.PointMatcher.Match;
import vergence.video.frames.Picture;
import vergence.video.frames.PicturePair;

/** Histogram matching of the right view to the left, on each of Y', Cb and Cr. */
public final class ColourMatch {
    private static final int LEVELS = 256;
    private static final int PLANES = 3;

    private final byte[][] tables = new byte[PLANES][LEVELS];
    private double difference;

    private ColourMatch() {}

    /** Counts the levels in both views of some frames. */
    public static final class Histograms {
        private final long[][] left = new long[PLANES][LEVELS];
        private final long[][] right = new long[PLANES][LEVELS];

        /** Counts only the area that both views show: a bright sky at the edge of one would pass for a difference. */
        public void add(PicturePair views, List<Match> matches) {
            int across = evenMedian(matches, Match::across);
            int down = evenMedian(matches, Match::down);
            count(views.left(), -across, -down, left);
            count(views.right(), across, down, right);
        }

        private static int evenMedian(List<Match> matches, ToDoubleFunction<Match> shift) {
            double[] sorted = matches.stream().mapToDouble(shift).sorted().toArray();
            return sorted.length == 0 ? 0 : 2 * (int) Math.round(sorted[sorted.length / 2] / 2);
        }

        private static void count(Picture picture, int across, int down, long[][] counts) {
            for (int p = 0; p < PLANES; p++) {
                byte[] plane = picture.planes()[p];
                int step = p == 0 ? 1 : 2;
                int width = picture.width / step;
                for (int y = Math.max(0, down / step); y < plane.length / width + Math.min(0, down / step); y++) {
                    for (int x = Math.max(0, across / step); x < width + Math.min(0, across / step); x++) {
                        counts[p][plane[y * width + x] & 0xff]++;
                    }
                }
            }
        }

        public ColourMatch match() {
            var match = new ColourMatch();
            for (int p = 0; p < PLANES; p++) {
                match.difference = Math.max(match.difference, fill(match.tables[p], right[p], left[p]));
            }
            return match;
        }
    }

    /** Sends each level to the mean of the levels that hold the same ranks, and returns the mean size of the move. */
    private static double fill(byte[] table, long[] from, long[] to) {
        double[] moves = new double[LEVELS];
        long[] unclaimed = to.clone();
        int target = 0;
        int lastSeen = -1;
        double moved = 0;
        long pixels = 0;
        for (int level = 0; level < LEVELS; level++) {
            if (from[level] == 0) {
                // A level that no sampled frame had moves like its neighbour.
                moves[level] = level == 0 ? 0 : moves[level - 1];
                continue;
            }
            double sum = 0;
            for (long wanted = from[level]; wanted > 0; ) {
                while (unclaimed[target] == 0) {
                    target++;
                }
                long taken = Math.min(wanted, unclaimed[target]);
                sum += (double) taken * target;
                unclaimed[target] -= taken;
                wanted -= taken;
            }
            moves[level] = sum / from[level] - level;
            if (lastSeen < 0) {
                Arrays.fill(moves, 0, level, moves[level]);
            }
            lastSeen = level;
            moved += Math.abs(moves[level]) * from[level];
            pixels += from[level];
        }
        for (int level = 0; level < LEVELS; level++) {
            table[level] = (byte) Math.max(0, Math.min(LEVELS - 1, Math.round(level + moves[level])));
        }
        return moved / pixels;
    }

    /** By how many 8-bit levels matching moves the average pixel, in the plane where that is most. */
    public double difference() {
        return difference;
    }

    public Picture apply(Picture right) {
        var matched = new Picture(right.width, right.height);
        for (int p = 0; p < PLANES; p++) {
            byte[] from = right.planes()[p];
            byte[] to = matched.planes()[p];
            for (int i = 0; i < from.length; i++) {
                to[i] = tables[p][from[i] & 0xff];
            }
        }
        return matched;
    }
}
