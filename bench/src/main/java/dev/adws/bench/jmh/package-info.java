/** The JMH benchmarks: one class for each sample, with the peer as a parameter. */
package dev.adws.bench.jmh;
