/** The samples as simulated programs: their own trees, and what each leaf touches and computes. */
package dev.adws.bench.simulate.workload;
