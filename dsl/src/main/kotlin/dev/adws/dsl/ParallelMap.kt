package dev.adws.dsl

/**
 * Returns the results for all items, in their order.
 *
 * ```
 * val pages = urls.parallelMap { url -> parse(fetch(url)) }
 * ```
 *
 * Each item is a task of a [taskGroup], and a worker gets the same stretch of them on every pass. While one is suspended
 * the others go on, however many there are. A `CancellationException` from one cancels them all, and is thrown here.
 */
public suspend fun <T, R> Iterable<T>.parallelMap(transform: suspend (T) -> R): List<R> {
    val items = indexable()
    return mapIndices(items.size) { transform(items[it]) }
}

/** As [parallelMap] over an `Iterable`. */
public suspend fun <T, R> Array<out T>.parallelMap(transform: suspend (T) -> R): List<R> =
    asList().parallelMap(transform)

/** As [parallelMap] over an `Iterable`. */
public suspend fun <R> IntArray.parallelMap(transform: suspend (Int) -> R): List<R> = asList().parallelMap(transform)

/** As [parallelMap] over an `Iterable`. */
public suspend fun <R> LongArray.parallelMap(transform: suspend (Long) -> R): List<R> = asList().parallelMap(transform)

/** As [parallelMap] over an `Iterable`. */
public suspend fun <R> DoubleArray.parallelMap(transform: suspend (Double) -> R): List<R> =
    asList().parallelMap(transform)

/** As [parallelMap], without results. */
public suspend fun <T> Iterable<T>.parallelForEach(action: suspend (T) -> Unit) {
    val items = indexable()
    spawnEach(items.size) { action(items[it]) }
}

/** As [parallelForEach] over an `Iterable`. */
public suspend fun <T> Array<out T>.parallelForEach(action: suspend (T) -> Unit): Unit =
    asList().parallelForEach(action)

/** As [parallelForEach] over an `Iterable`. */
public suspend fun IntArray.parallelForEach(action: suspend (Int) -> Unit): Unit = asList().parallelForEach(action)

/** As [parallelForEach] over an `Iterable`. */
public suspend fun LongArray.parallelForEach(action: suspend (Long) -> Unit): Unit = asList().parallelForEach(action)

/** As [parallelForEach] over an `Iterable`. */
public suspend fun DoubleArray.parallelForEach(action: suspend (Double) -> Unit): Unit =
    asList().parallelForEach(action)

private fun <T> Iterable<T>.indexable(): List<T> = if (this is List<T> && this is RandomAccess) this else toList()

@Suppress("UNCHECKED_CAST")
private suspend inline fun <R> mapIndices(size: Int, crossinline value: suspend (Int) -> R): List<R> {
    val results = arrayOfNulls<Any?>(size)
    spawnEach(size) { results[it] = value(it) }
    return results.asList() as List<R>
}

private suspend inline fun spawnEach(size: Int, crossinline action: suspend (Int) -> Unit) {
    if (size == 0) return
    taskGroup(size) {
        object : Items(frame) {
            override suspend fun run(index: Int) = action(index)
        }.spawnAll(this, 0, size)
    }
}

/** A tree of groups below [top], with a task for each index. */
private abstract class Items(private val top: GroupFrame<*>) {
    abstract suspend fun run(index: Int)

    suspend fun spawnAll(scope: TaskGroupScope, from: Int, to: Int) {
        if (to - from <= FLAT) {
            for (index in from until to) scope.spawn(1) { top.stoppingAtCancellation { run(index) } }
            return
        }
        val middle = (from + to) ushr 1
        scope.spawn(middle - from) { taskGroup(middle - from) { spawnAll(this, from, middle) } }
        scope.spawn(to - middle) { taskGroup(to - middle) { spawnAll(this, middle, to) } }
    }

    private companion object {
        /** Thieves can take the items of one group only one by one. */
        const val FLAT = 16
    }
}
