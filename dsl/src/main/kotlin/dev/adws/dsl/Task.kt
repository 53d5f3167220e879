package dev.adws.dsl

/** The result of [TaskGroupScope.fork]. */
public sealed interface Task<out T> {
    /**
     * Suspends until the task has ended, and returns its result. Any coroutine may call this, any number of times. If the
     * task failed this throws the same exception, unless the caller has been cancelled by it first; catching it does not
     * save the group.
     */
    public suspend fun await(): T
}
