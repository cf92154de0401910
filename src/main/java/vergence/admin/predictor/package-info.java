/**
 * Training the 3D CNN on a study, and scoring clips with it.
 *
 * <p>Internal to {@code vergence.admin}.
 */
package vergence.admin.predictor;
