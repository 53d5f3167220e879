/** Two-dimensional arrays laid out for caches and vector units, and the choice of their kernels. */
package dev.adws.samples.grid;
