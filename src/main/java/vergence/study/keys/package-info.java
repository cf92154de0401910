/**
 * What every key of a design has in common: its default, its range, and how a mistake in it is reported.
 *
 * <p>Internal to {@code vergence.study}.
 */
package vergence.study.keys;
