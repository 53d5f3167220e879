/**
 * The samples on other schedulers, each in that scheduler's best idiom, with the samples' own leaf
 * kernels and tiles. The versions for coroutines are {@code AsyncPeers}, in Kotlin.
 */
package dev.adws.bench.peers;
