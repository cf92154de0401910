package vergence.panel.checks;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the browser sends for a round. Each check reads one part.
 *
 * @param cardWidth of the outline that matched a bank card, in CSS pixels
 * @param blindSpots how far from the fixed mark the dot vanished each time, in CSS pixels
 * @param ghosting the share of light that leaked to the left eye and to the right, in percent
 */
record RoundAnswer(
        boolean skipped,
        @Nullable Device device,
        @Nullable Double cardWidth,
        @Nullable List<Double> blindSpots,
        @Nullable List<String> choices,
        @Nullable List<Double> ghosting) {}
