package vergence.video.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import vergence.video.frames.Picture;
import vergence.video.frames.PicturePair;

/**
 * Finds corners of the left view again in the right one: a wide search by normalised correlation on a small copy,
 * followed through ever larger copies, and ended with Lucas-Kanade steps for the fraction of a pixel. It searches up and
 * down too, unlike a stereo matcher, because the views are not yet known to be aligned.
 */
public final class PointMatcher {
    private static final double SEARCH_ACROSS = 0.15;
    private static final double SEARCH_DOWN = 0.1;
    private static final int SEARCH_SIDE = 400;
    private static final int CELLS = 400;
    private static final int RADIUS = 4;
    private static final int FINE_RADIUS = 6;
    private static final double LEAST_CORNERNESS = 1;
    private static final double LEAST_CORRELATION = 0.8;
    /** How many times worse than the best place the next best must fit. Fences and windows fail this. */
    private static final double UNIQUENESS = 1.5;

    /** A point of the left view, and how much further right and lower the right view has it. */
    public record Match(int x, int y, double across, double down) {}

    private record Point(int x, int y) {}

    private final List<LumaGrid> left;
    private final List<LumaGrid> right;
    private final float[] rightScales;

    private PointMatcher(PicturePair views) {
        left = smallestFirst(views.left());
        right = smallestFirst(views.right());
        rightScales = right.get(0).patchScales(RADIUS);
    }

    public static List<Match> match(PicturePair views) {
        var matcher = new PointMatcher(views);
        LumaGrid small = matcher.left.get(0);
        int cell = Math.max(2 * RADIUS, (int) Math.sqrt((double) small.values.length / CELLS));
        List<Match> matches = new ArrayList<>();
        for (int y = 0; y < small.height; y += cell) {
            for (int x = 0; x < small.width; x += cell) {
                corner(small, x, y, cell)
                        .flatMap(from -> matcher.search(from).flatMap(to -> matcher.refine(from, to)))
                        .ifPresent(matches::add);
            }
        }
        double reach = 3.0 * cell * (1 << (matcher.left.size() - 1));
        double tolerance = Math.max(1.5, views.left().width / 400.0);
        return matches.stream()
                .filter(match -> isSeconded(match, matches, reach, tolerance))
                .toList();
    }

    /** A false match rarely has two neighbours that moved as it did. */
    private static boolean isSeconded(Match match, List<Match> all, double reach, double tolerance) {
        return all.stream()
                        .filter(other -> Math.abs(other.x - match.x) <= reach && Math.abs(other.y - match.y) <= reach)
                        .filter(other -> Math.abs(other.across - match.across) <= 2 * tolerance
                                && Math.abs(other.down - match.down) <= tolerance)
                        .count()
                > 2;
    }

    private static List<LumaGrid> smallestFirst(Picture picture) {
        List<LumaGrid> planes = new ArrayList<>(List.of(LumaGrid.lumaOf(picture)));
        while (Math.max(planes.get(0).width, planes.get(0).height) > SEARCH_SIDE) {
            planes.add(0, planes.get(0).halved());
        }
        return planes;
    }

    private static Optional<Point> corner(LumaGrid plane, int left, int top, int cell) {
        Point best = null;
        double most = LEAST_CORNERNESS;
        for (int y = top; y < top + cell; y += 2) {
            for (int x = left; x < left + cell; x += 2) {
                double cornerness = plane.holds(x, y, FINE_RADIUS + 2) ? plane.cornerness(x, y, RADIUS - 1) : 0;
                if (cornerness > most) {
                    most = cornerness;
                    best = new Point(x, y);
                }
            }
        }
        return Optional.ofNullable(best);
    }

    private Optional<Point> search(Point from) {
        LumaGrid plane = right.get(0);
        float[] patch = left.get(0).patch(from.x, from.y, RADIUS);
        int x0 = Math.max(RADIUS, from.x - (int) (SEARCH_ACROSS * plane.width));
        int y0 = Math.max(RADIUS, from.y - (int) (SEARCH_DOWN * plane.height));
        int columns = Math.min(plane.width - RADIUS, from.x + (int) (SEARCH_ACROSS * plane.width) + 1) - x0;
        int rows = Math.min(plane.height - RADIUS, from.y + (int) (SEARCH_DOWN * plane.height) + 1) - y0;
        float[] scores = new float[rows * columns];
        float[] sums = new float[columns];
        int best = 0;
        for (int row = 0; row < rows; row++) {
            correlateRow(patch, plane, (y0 + row - RADIUS) * plane.width + x0 - RADIUS, sums);
            for (int column = 0, i = row * columns; column < columns; column++, i++) {
                scores[i] = sums[column] * rightScales[(y0 + row) * plane.width + x0 + column];
                best = scores[i] > scores[best] ? i : best;
            }
        }
        float rival = -1;
        for (int i = 0; i < scores.length; i++) {
            if (scores[i] > rival
                    && (Math.abs(i % columns - best % columns) > 2 || Math.abs(i / columns - best / columns) > 2)) {
                rival = scores[i];
            }
        }
        return scores[best] >= LEAST_CORRELATION && 1 - rival > UNIQUENESS * (1.005 - scores[best])
                ? Optional.of(new Point(x0 + best % columns, y0 + best / columns))
                : Optional.empty();
    }

    private static void correlateRow(float[] patch, LumaGrid plane, int start, float[] sums) {
        int side = 2 * RADIUS + 1;
        Arrays.fill(sums, 0);
        for (int row = 0; row < side; row++) {
            for (int column = 0; column < sums.length; column++) {
                int at = start + row * plane.width + column;
                float sum = 0;
                for (int i = 0; i < side; i++) {
                    sum += patch[row * side + i] * plane.values[at + i];
                }
                sums[column] += sum;
            }
        }
    }

    private Optional<Match> refine(Point smallFrom, Point smallTo) {
        Point from = smallFrom;
        Point to = smallTo;
        for (int level = 1; level < left.size(); level++) {
            from = new Point(2 * from.x, 2 * from.y);
            float[] patch = left.get(level).patch(from.x, from.y, FINE_RADIUS);
            to = bestNear(patch, right.get(level), 2 * to.x, 2 * to.y);
        }
        return toFraction(from, to);
    }

    private static Point bestNear(float[] patch, LumaGrid plane, int nearX, int nearY) {
        var best = new Point(nearX, nearY);
        double most = -1;
        for (int y = nearY - 1; y <= nearY + 1; y++) {
            for (int x = nearX - 2; x <= nearX + 2; x++) {
                double score = plane.holds(x, y, FINE_RADIUS + 1) ? dot(patch, plane.patch(x, y, FINE_RADIUS)) : -1;
                if (score > most) {
                    most = score;
                    best = new Point(x, y);
                }
            }
        }
        return best;
    }

    private Optional<Match> toFraction(Point from, Point to) {
        LumaGrid source = left.get(left.size() - 1);
        LumaGrid target = right.get(right.size() - 1);
        if (!target.holds(to.x, to.y, FINE_RADIUS + 3)) {
            return Optional.empty();
        }
        float[] patch = source.patch(from.x, from.y, FINE_RADIUS);
        float[] slopeX =
                minus(source.patch(from.x + 0.5, from.y, FINE_RADIUS), source.patch(from.x - 0.5, from.y, FINE_RADIUS));
        float[] slopeY =
                minus(source.patch(from.x, from.y + 0.5, FINE_RADIUS), source.patch(from.x, from.y - 0.5, FINE_RADIUS));
        double xx = dot(slopeX, slopeX);
        double xy = dot(slopeX, slopeY);
        double yy = dot(slopeY, slopeY);
        double x = to.x;
        double y = to.y;
        for (int step = 0; step < 12; step++) {
            float[] found = target.patch(x, y, FINE_RADIUS);
            float[] error = minus(patch, found);
            double stepX = (yy * dot(slopeX, error) - xy * dot(slopeY, error)) / (xx * yy - xy * xy);
            double stepY = (xx * dot(slopeY, error) - xy * dot(slopeX, error)) / (xx * yy - xy * xy);
            x += stepX;
            y += stepY;
            if (!(Math.abs(x - to.x) < 2 && Math.abs(y - to.y) < 2)) {
                break;
            }
            if (Math.abs(stepX) + Math.abs(stepY) < 0.02) {
                return dot(patch, found) >= LEAST_CORRELATION
                        ? Optional.of(new Match(from.x, from.y, x - from.x, y - from.y))
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    private static double dot(float[] one, float[] other) {
        float sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }

    private static float[] minus(float[] one, float[] other) {
        float[] difference = new float[one.length];
        for (int i = 0; i < one.length; i++) {
            difference[i] = one[i] - other[i];
        }
        return difference;
    }
}
