@file:JvmName("FibTasks")

package dev.adws.samples.fib

import dev.adws.dsl.AdwsDispatcher
import dev.adws.dsl.taskGroup
import dev.adws.scheduler.Scheduler
import kotlinx.coroutines.runBlocking

/** Returns the [n]-th Fibonacci number, forking once for every call that recurses. */
public suspend fun fib(n: Int): Long = if (n < 2) {
    n.toLong()
} else {
    taskGroup(work = 3) {
        val a = fork(2) { fib(n - 1) }
        fib(n - 2) + a.await()
    }
}

/** Computes [fib] of [n] on [scheduler], [times] times over, and returns the sum. */
public fun compute(scheduler: Scheduler, n: Int, times: Int): Long = runBlocking(AdwsDispatcher(scheduler)) {
    (1..times).sumOf { fib(n) }
}
