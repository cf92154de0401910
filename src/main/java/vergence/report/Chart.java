package vergence.report;

/**
 * A drawn chart.
 *
 * @param name its name in addresses
 * @param scale the scale that it shows or predicts
 * @param svg a whole document with all text escaped, fit to put inside a page
 */
public record Chart(String name, String scale, String svg) {}
