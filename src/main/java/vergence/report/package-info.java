/** Results as tables, charts and downloads. */
package vergence.report;
