package dev.adws.dsl

import dev.adws.scheduler.internal.sort.Elements
import dev.adws.scheduler.internal.sort.MergeSort
import java.util.Collections

/**
 * Sorts in ascending order, in passes of [parallelFor], with a buffer of the array's size. A sort that fails or is
 * cancelled leaves all the elements in the array, in some order.
 */
public suspend fun IntArray.parallelSort(): Unit = mergeSort(Elements.INTS, this)

/** As [parallelSort] for ints. */
public suspend fun LongArray.parallelSort(): Unit = mergeSort(Elements.LONGS, this)

/** As [parallelSort] for ints, in the order of `Double.compareTo`. */
public suspend fun DoubleArray.parallelSort(): Unit = mergeSort(Elements.DOUBLES, this)

/** As [parallelSort] for ints. Equal elements keep their order. */
public suspend fun <T> Array<T>.parallelSort(order: Comparator<in T>): Unit = mergeSort(Elements.by<T>(order), this)

/** As [parallelSort] for ints. Equal elements keep their order. */
@Suppress("UNCHECKED_CAST")
public suspend fun <T> MutableList<T>.parallelSort(order: Comparator<in T>) {
    val sorted = toTypedArray<Any?>() as Array<T>
    sorted.parallelSort(order)
    Collections.copy(this, sorted.asList())
}

private suspend fun <A : Any> mergeSort(elements: Elements<A>, array: A) = taskGroup {
    MergeSort(elements, array, frame.tree.engine?.workers() ?: 1).use { sort ->
        while (sort.nextPass()) parallelFor(0 until sort.pieces()) { sort.run(it) }
    }
}
