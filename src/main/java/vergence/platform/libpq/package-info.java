/**
 * Makes PostgreSQL's JDBC driver connect as libpq, and so psql, would with the same URL.
 *
 * <p>Internal to {@code vergence.platform}.
 */
package vergence.platform.libpq;
