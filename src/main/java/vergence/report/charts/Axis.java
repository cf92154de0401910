package vergence.report.charts;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.LongStream;
import vergence.report.text.NumberText;

/** A linear axis from {@code first * step} to {@code last * step}, with a tick at each multiple of the step. */
public record Axis(long first, long last, double step) {
    private static final int MOST_STEPS = 8;

    public static Axis covering(DoubleSummaryStatistics values) {
        double margin = values.getMax() - values.getMin() < 1e-6 ? 1 : 0.02 * (values.getMax() - values.getMin());
        // A margin alone is no reason to show negative ranks or spreads.
        double low = Math.max(values.getMin() - margin, values.getMin() >= 0 ? 0 : Double.NEGATIVE_INFINITY);
        double high = values.getMax() + margin;
        double rough = (high - low) / MOST_STEPS;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : 2);
        return new Axis((long) Math.floor(low / step), (long) Math.ceil(high / step), step);
    }

    public List<Double> ticks() {
        return LongStream.rangeClosed(first, last).mapToObj(tick -> tick * step).toList();
    }

    public String label(double tick) {
        return NumberText.fixed(tick, Math.max(0, (int) Math.ceil(-Math.log10(step) - 1e-9)));
    }

    /** How far along the axis a value lies, from 0 to 1. */
    public double share(double value) {
        return (value / step - first) / (last - first);
    }
}
