/** The arithmetic and the layout of the benchmark results. */
package dev.adws.bench.table;
