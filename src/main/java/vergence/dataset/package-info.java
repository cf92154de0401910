/** Rating files and the tables made from them. */
package vergence.dataset;
