@file:JvmName("MatmulTasks")

package dev.adws.samples.matmul

import dev.adws.dsl.AdwsDispatcher
import dev.adws.dsl.taskGroup
import dev.adws.scheduler.Scheduler
import kotlinx.coroutines.runBlocking

/**
 * Adds [term] to C. Both groups write all of its cells, so the second waits for the first. They take the quarters in
 * the same order, which gives each quarter to the same workers twice.
 */
public suspend fun matmul(product: Product, term: Term) {
    if (term.isLeaf) return product.accumulate(term)
    taskGroup(work = term.cells()) {
        for (part in term.formerTerms()) spawn(part.cells()) { matmul(product, part) }
    }
    taskGroup(work = term.cells()) {
        for (part in term.latterTerms()) spawn(part.cells()) { matmul(product, part) }
    }
}

/** Adds the whole product to C [times] times on [scheduler], and waits for that. */
public fun multiply(scheduler: Scheduler, product: Product, times: Int) {
    runBlocking(AdwsDispatcher(scheduler)) {
        repeat(times) { matmul(product, product.whole()) }
    }
}
