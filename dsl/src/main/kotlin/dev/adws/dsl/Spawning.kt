package dev.adws.dsl

import dev.adws.scheduler.internal.decision.Division
import dev.adws.scheduler.internal.engine.Worker
import dev.adws.scheduler.internal.sync.StackGuard
import kotlin.coroutines.Continuation
import kotlin.coroutines.intrinsics.COROUTINE_SUSPENDED

// The slow ways to spawn. Each returns the task if the body goes on, and COROUTINE_SUSPENDED if it is queued.

/** `create_task` of the paper's section 4.2.2. */
internal fun <T> GroupFrame<*>.spawnSlowly(
    task: TaskFrame<T>,
    work: Double,
    body: Continuation<Task<T>>,
    division: Division?,
): Any {
    StackGuard.ensureRoom()
    division?.let { task.assign(it.split(work)) }
    val worker = tree.worker() ?: return callInPlace(task, body, Worker.current())
    if (division != null && division.migrates(task.share, worker.rank())) {
        val children = state()
        if (!children.hasBacklog(division.backlogLimit())) {
            worker.migrate(StartTask(task), task.share)
            children.childDetached()
            return task
        }
        task.share.displace()
    }
    if (worker.needsAttention() && worker.shouldYield()) return makeWay(task, body, worker)
    val watching = worker.meter.switchTo(task.share.probe())
    val outcome = if (offersBody(division, worker)) workFirst(task, body, worker) else callInPlace(task, body, worker)
    if (outcome !== COROUTINE_SUSPENDED) worker.meter.switchTo(watching)
    return outcome
}

/** Without thieves the body is still queued during a search, so that a child at its join sees there is more to do. */
private fun offersBody(division: Division?, worker: Worker): Boolean =
    if (division == null) !worker.isStocked else worker.engine().isStealing || division.sendsChildren()

/** Queues both the child and the body, and unwinds so that the worker can run something else first. */
private fun <T> GroupFrame<*>.makeWay(task: TaskFrame<T>, body: Continuation<Task<T>>, worker: Worker): Any {
    val rest = ResumeBody(this, body, task)
    worker.unwind(StartTask(task))
    worker.unwind(rest)
    return COROUTINE_SUSPENDED
}

/** Offers the rest of the body to thieves, runs the child, and takes the body back if it is still there. */
private fun <T> GroupFrame<*>.workFirst(task: TaskFrame<T>, body: Continuation<Task<T>>, worker: Worker): Any {
    val rest = ResumeBody(this, body, task)
    worker.push(rest)
    worker.tasksRun++
    worker.clearInterrupt()
    val outcome = task.attemptApart()
    worker.clearInterrupt()
    if (!worker.takeBack(rest)) {
        if (outcome !== COROUTINE_SUSPENDED) task.endDetached(outcome)
        return COROUTINE_SUSPENDED
    }
    if (outcome === COROUTINE_SUSPENDED) return goOnWithout(task, body)
    task.endInPlace(outcome)
    return task
}

/** The child has suspended. The body goes on, unless the whole stack is unwinding. */
internal fun <T> GroupFrame<*>.goOnWithout(task: TaskFrame<T>, body: Continuation<Task<T>>): Any {
    val worker = tree.worker()
    if (worker != null && worker.isUnwinding) {
        despiteFullHeap { worker.unwind(ResumeBody(this, body, task)) }
        return COROUTINE_SUSPENDED
    }
    state().childDetached()
    return task
}
