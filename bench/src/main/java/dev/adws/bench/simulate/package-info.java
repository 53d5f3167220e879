/** {@code adws simulate}: its options, its result lines and its chart. */
package dev.adws.bench.simulate;
