package vergence.report;

/**
 * A drawn chart.
 *
 * @param name in addresses and file names
 * @param svg a whole document with all text escaped, fit to put inside a page
 */
public record Chart(String name, String title, String svg) implements Block {}
