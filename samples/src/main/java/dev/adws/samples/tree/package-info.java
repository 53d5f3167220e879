/** Simulations as series of sweeps over trees of index ranges, and the command that runs them. */
package dev.adws.samples.tree;
