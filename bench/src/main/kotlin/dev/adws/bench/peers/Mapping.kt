@file:JvmName("Mapping")

package dev.adws.bench.peers

import dev.adws.dsl.AdwsDispatcher
import dev.adws.dsl.parallelMap
import dev.adws.scheduler.Scheduler
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.async
import kotlinx.coroutines.awaitAll
import kotlinx.coroutines.runBlocking

/** A chain of dependent multiplications, which takes about a microsecond. */
public fun scramble(item: Long): Long {
    var value = item
    repeat(450) { value = (value xor (value ushr 29)) * -0x61c8864680b583ebL + 1 }
    return value
}

/** Maps [items] with `async`, [times] times over. */
public fun withAsync(items: List<Long>, times: Int): List<Long> = runBlocking(Dispatchers.Default) {
    (1..times).fold(items) { _, _ -> items.map { async { scramble(it) } }.awaitAll() }
}

/** Maps [items] with [parallelMap], [times] times over. */
public fun withAdws(scheduler: Scheduler, items: List<Long>, times: Int): List<Long> =
    runBlocking(AdwsDispatcher(scheduler)) {
        (1..times).fold(items) { _, _ -> items.parallelMap { scramble(it) } }
    }
