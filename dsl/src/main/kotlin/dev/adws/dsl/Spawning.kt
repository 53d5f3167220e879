package dev.adws.dsl

import dev.adws.scheduler.internal.decision.Division
import dev.adws.scheduler.internal.engine.Worker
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
    division?.let { task.assign(it.split(work)) }
    val worker = tree.worker() ?: return callInPlace(task, body, Worker.current())
    if (division != null && division.migrates(task.share, worker.rank())) {
        val children = state().children
        if (!children.hasBacklog(division.backlogLimit())) {
            worker.migrate(StartTask(task), task.share)
            children.childDetached()
            return task
        }
        task.share.displace()
    }
    return when {
        worker.needsAttention() && worker.shouldYield() -> makeWay(task, body, worker)
        worker.engine().isStealing && (division != null || !worker.isStocked) -> workFirst(task, body, worker)
        else -> callInPlace(task, body, worker)
    }
}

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
    worker.enqueue(rest)
    try {
        worker.announce(rest)
    } catch (_: StackOverflowError) {
        // Nobody was woken. The body is queued all the same, so this call must not throw into it.
    }
    worker.clearInterrupt()
    val outcome = task.attempt()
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
    state().children.childDetached()
    return task
}
