/**
 * The filters around every researcher's route: membership before it, and the activity log and no caching after it.
 *
 * <p>Internal to {@code vergence.admin}.
 */
package vergence.admin.guards;
