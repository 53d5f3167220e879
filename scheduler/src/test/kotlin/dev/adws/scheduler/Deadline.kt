package dev.adws.scheduler

import java.util.concurrent.ExecutionException
import java.util.concurrent.FutureTask
import java.util.concurrent.TimeUnit
import java.util.concurrent.TimeoutException
import kotlin.concurrent.thread

/** Runs [code] on a thread of its own, and fails with [state] if it takes a minute. */
fun <T> withDeadline(state: () -> String, code: () -> T): T {
    val task = FutureTask(code)
    thread(isDaemon = true, block = task::run)
    try {
        return task.get(1, TimeUnit.MINUTES)
    } catch (_: TimeoutException) {
        throw AssertionError("Timed out.\n${state()}")
    } catch (wrapper: ExecutionException) {
        throw wrapper.cause!!
    }
}

fun <T> Scheduler.Builder.test(code: (Scheduler) -> T): T {
    val scheduler = build()
    return withDeadline(scheduler::dump) { scheduler.use(code) }
}
