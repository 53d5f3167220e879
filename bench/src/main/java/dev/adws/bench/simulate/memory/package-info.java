/** The simulated machine's caches and memory, and what things cost on it. */
package dev.adws.bench.simulate.memory;
