/** A dam break in two dimensions, by smoothed particle hydrodynamics on a quadtree. */
package dev.adws.samples.sph;
