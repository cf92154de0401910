/**
 * Who may do what: signing in, accounts, tokens, sharing and the activity pages.
 *
 * <p>Internal to {@code vergence.admin}.
 */
package vergence.admin.accounts;
