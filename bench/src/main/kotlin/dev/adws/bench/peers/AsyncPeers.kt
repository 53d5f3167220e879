@file:JvmName("AsyncPeers")

package dev.adws.bench.peers

import dev.adws.samples.heat.Plate
import dev.adws.samples.heat.Sweep
import dev.adws.samples.heat.Tile
import dev.adws.samples.matmul.Product
import dev.adws.samples.matmul.Term
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.runBlocking

/** Runs [steps] steps of heat2d on [Dispatchers.Default]. */
public fun diffuse(plate: Plate, steps: Int) {
    runBlocking(Dispatchers.Default) {
        repeat(steps) { step -> relax(plate.sweep(step), plate.tiles()) }
    }
    plate.advance(steps)
}

/** Adds the whole product to C [times] times on [Dispatchers.Default]. */
public fun multiply(product: Product, times: Int) {
    runBlocking(Dispatchers.Default) {
        repeat(times) { matmul(product, product.whole()) }
    }
}

/** Computes the [n]-th Fibonacci number on [Dispatchers.Default], [times] times over, and returns the sum. */
public fun compute(n: Int, times: Int): Long = runBlocking(Dispatchers.Default) {
    (1..times).sumOf { fib(n) }
}

private suspend fun relax(sweep: Sweep, tile: Tile) {
    if (tile.isLeaf) return sweep.relax(tile)
    forEachAsync(tile.parts().asList()) { relax(sweep, it) }
}

private suspend fun matmul(product: Product, term: Term) {
    if (term.isLeaf) return product.accumulate(term)
    forEachAsync(term.formerTerms()) { matmul(product, it) }
    forEachAsync(term.latterTerms()) { matmul(product, it) }
}

private suspend fun fib(n: Int): Long {
    if (n < 2) return n.toLong()
    return coroutineScope {
        val a = async { fib(n - 1) }
        fib(n - 2) + a.await()
    }
}

/** The caller takes the first part itself, which saves a coroutine. The scope waits for the others. */
private suspend inline fun <T> forEachAsync(parts: List<T>, crossinline action: suspend (T) -> Unit) {
    coroutineScope {
        for (i in 1..parts.lastIndex) async { action(parts[i]) }
        action(parts[0])
    }
}
