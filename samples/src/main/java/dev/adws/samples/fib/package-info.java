/**
 * The fib sample, from section 5.5 of the ADWS paper. It has no cut-off, so its time is almost all
 * the scheduler's. The version for the Kotlin DSL is {@code FibTasks}.
 */
package dev.adws.samples.fib;
