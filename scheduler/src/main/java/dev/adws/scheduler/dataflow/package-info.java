/**
 * What dataflow scopes have in common in Java and Kotlin: buffers, options and counts. Start at
 * {@code Dataflow}, or at {@code dataflow} in the Kotlin DSL. Only the library implements the
 * interfaces here, and they may gain methods.
 */
package dev.adws.scheduler.dataflow;
