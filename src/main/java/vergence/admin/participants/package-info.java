/**
 * Recruiting participants, and ruling on their data and pay.
 *
 * <p>Internal to {@code vergence.admin}.
 */
package vergence.admin.participants;
