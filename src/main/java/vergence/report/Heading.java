package vergence.report;

import vergence.report.charts.Caption;

/**
 * What names a chart.
 *
 * @param name in addresses and file names: lower-case letters, digits and hyphens
 * @param subtitle one line on how to read it
 */
public record Heading(String name, String title, String subtitle, Marks marks) {
    Caption caption() {
        return new Caption(marks.title(title), subtitle);
    }

    /** Names what was drawn under its {@link #caption}. */
    Chart chart(String svg) {
        return new Chart(name, title, svg);
    }
}
