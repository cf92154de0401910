/** Objective metrics, content features, and how well they predict people's scores. Plain Java. */
package vergence.objective;
