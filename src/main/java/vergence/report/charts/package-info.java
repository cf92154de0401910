/**
 * Draws charts as SVG: axes, legends, and the kinds of chart that only the results use. It knows nothing of sections or
 * files. Internal to {@code vergence.report}.
 */
package vergence.report.charts;
