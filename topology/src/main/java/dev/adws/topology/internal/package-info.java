/** Puts a scheduler's workers on the CPUs of a topology. Not for users: it may change freely. */
package dev.adws.topology.internal;
