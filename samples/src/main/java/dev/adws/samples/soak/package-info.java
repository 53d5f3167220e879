/**
 * The soak test: seeded random programs, run on real schedulers and judged against a serial model.
 * {@link dev.adws.samples.soak.Generator} makes a round, {@code Round} runs it, and {@code Judge}
 * compares what the {@code Ledger} recorded with what the {@code Model} expects.
 */
package dev.adws.samples.soak;
