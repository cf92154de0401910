/**
 * Numbers, lists and names as tables, charts and sentences spell them. Internal to {@code vergence.report}.
 */
package vergence.report.text;
