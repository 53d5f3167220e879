/** Gauss-Seidel iteration as a wavefront of dataflow tasks. */
package dev.adws.samples.seidel;
