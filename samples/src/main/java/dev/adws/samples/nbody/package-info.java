/** Gravity between many bodies, by the Barnes-Hut method. */
package dev.adws.samples.nbody;
