/** Gaussian elimination. */
package dev.adws.samples.gauss;
