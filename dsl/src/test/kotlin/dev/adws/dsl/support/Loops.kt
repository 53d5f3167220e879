package dev.adws.dsl.support

import dev.adws.dsl.LoopPlan
import dev.adws.dsl.parallelFor
import dev.adws.dsl.parallelMap
import dev.adws.dsl.parallelReduce
import dev.adws.dsl.parallelSort
import dev.adws.scheduler.Parallel
import dev.adws.scheduler.Schedule
import dev.adws.scheduler.LoopPlan as JavaPlan

val SCHEDULES = "adws adws,3 wsr wsri wsrw wsrw,1 static cyclic cyclic,7 dynamic dynamic,5 guided guided,4"
    .split(' ').map(Schedule::named)

/** The loop of the trial's language, over a range that does not end at `Int.MAX_VALUE`. */
suspend fun Trial.loop(range: IntRange, schedule: Schedule = Schedule.adws(), body: suspend (Int) -> Unit) {
    if (isKotlin) return parallelFor(range, schedule) { body(it) }
    Parallel.parallelFor(range.first, range.last + 1, schedule) { plainly { body(it) } }
}

suspend fun Trial.loopWithCosts(size: Int, schedule: Schedule, cost: (Int) -> Double, body: (Int) -> Unit) {
    if (isKotlin) return parallelFor(LoopPlan(0 until size, schedule, cost)) { body(it) }
    Parallel.parallelFor(JavaPlan.of(0, size, schedule, cost), body)
}

suspend fun Trial.sum(size: Int, value: (Int) -> Double): Double = if (isKotlin) {
    parallelReduce(0 until size, 0.0, Double::plus) { value(it) }
} else {
    Parallel.parallelReduceDouble(0, size, 0.0, Double::plus, value)
}

suspend fun <T, R> Trial.mapped(items: List<T>, transform: (T) -> R): List<R> =
    if (isKotlin) items.parallelMap { transform(it) } else Parallel.parallelMap(items, transform)

suspend fun <T> Trial.sort(items: MutableList<T>, order: Comparator<T>) =
    if (isKotlin) items.parallelSort(order) else Parallel.parallelSort(items, order)
