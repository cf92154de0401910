/** The no-reference 3D CNN. What is public loads no native code in the caller's process: it starts a child JVM. */
package vergence.objective.cnn;
