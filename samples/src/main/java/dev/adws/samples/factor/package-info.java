/** Cholesky and sparse LU factorisation, with a dataflow task for each operation on a tile. */
package dev.adws.samples.factor;
