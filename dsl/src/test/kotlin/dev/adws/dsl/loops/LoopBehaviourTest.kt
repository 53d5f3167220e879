package dev.adws.dsl.loops

import dev.adws.dsl.parallelFor
import dev.adws.dsl.parallelMap
import dev.adws.dsl.parallelReduce
import dev.adws.dsl.support.Boom
import dev.adws.dsl.support.SCHEDULES
import dev.adws.dsl.support.STEALING_POLICIES
import dev.adws.dsl.support.everywhere
import dev.adws.dsl.support.latch
import dev.adws.dsl.support.loop
import dev.adws.dsl.support.loopWithCosts
import dev.adws.dsl.support.promise
import dev.adws.dsl.support.result
import dev.adws.scheduler.Parallel
import dev.adws.scheduler.Policy
import dev.adws.scheduler.Schedule
import dev.adws.scheduler.Scheduler
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.assertions.withClue
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import kotlinx.coroutines.CancellationException
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineName
import kotlinx.coroutines.TimeoutCancellationException
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.delay
import kotlinx.coroutines.launch
import kotlinx.coroutines.withTimeout
import java.util.concurrent.ConcurrentHashMap
import java.util.concurrent.atomic.AtomicBoolean
import java.util.concurrent.atomic.AtomicIntegerArray

private fun AtomicIntegerArray.distinct() = List(length(), ::get).toSet()

private val ADWS = listOf(Policy.adws())

class LoopBehaviourTest : FunSpec({
    promise("1, 2: every iteration runs once under every schedule, at every grain") {
        for (schedule in SCHEDULES) {
            atEveryGrain {
                for (size in listOf(1, 2, 63, 1000)) {
                    val runs = AtomicIntegerArray(size)
                    loop(-5 until size - 5, schedule) { runs.incrementAndGet(it + 5) }
                    loopWithCosts(size, schedule, { (it % 7 * it).toDouble() }) { runs.incrementAndGet(it) }
                    withClue("$schedule, $size") { runs.distinct() shouldBe setOf(2) }
                }
            }
        }
    }

    promise("loops and groups nest in each other") {
        val runs = AtomicIntegerArray(4 * 3 * 50 * 2)
        root {
            tree(2) { a ->
                loop(0..2) { b ->
                    loop(0..49) { c -> tree(1) { d -> runs.incrementAndGet(((a * 3 + b) * 50 + c) * 2 + d) } }
                }
            }
        }
        runs.distinct() shouldBe setOf(1)
    }

    promise(
        "a worker gets the same contiguous stretch on every pass",
        listOf(2, 3, 7, 64),
        listOf(Policy.noStealing()),
    ) {
        root {
            repeat(3) {
                val ranks = IntArray(rig.workers * 10)
                loop(ranks.indices) { ranks[it] = Scheduler.currentWorker() }
                ranks.toList() shouldBe ranks.indices.map { rig.workers - 1 - it / 10 }
            }
        }
    }

    promise("a loop stays within its task's workers, partial ones included", listOf(4), listOf(Policy.noStealing())) {
        val ranks = IntArray(25)
        root { group(8) { spawn(5) { loop(ranks.indices) { ranks[it] = Scheduler.currentWorker() } } } }
        ranks.toList() shouldBe List(10) { 3 } + List(10) { 2 } + List(5) { 1 }
    }

    promise("a short outer loop divides the workers among its inner ones", listOf(4), listOf(Policy.noStealing())) {
        val ranks = IntArray(20)
        root { loop(0..1) { half -> loop(0..9) { ranks[half * 10 + it] = Scheduler.currentWorker() } } }
        ranks.toList() shouldBe ranks.indices.map { 3 - it / 5 }
    }

    promise("3, 4: a failure stops the loop, which throws it, and the outer group lives on") {
        for (schedule in listOf(Schedule.adws(), Schedule.wsri(), Schedule.guided(1))) {
            root {
                group(1) {
                    val boom = Boom()
                    val first = AtomicBoolean()
                    val thrown = runCatching {
                        loop(0 until Int.MAX_VALUE, schedule) { if (!first.getAndSet(true)) throw boom }
                    }
                    thrown.exceptionOrNull() shouldBe boom
                    fork { 7 }() shouldBe 7
                }
            }
        }
    }

    promise("5: cancelling the caller stops a loop at its next chunk, however long its range") {
        val started = latch()
        val running = start {
            if (isKotlin) {
                parallelFor(Long.MIN_VALUE..Long.MAX_VALUE) { started.countDown() }
            } else {
                Parallel.parallelForLong(Long.MIN_VALUE, Long.MAX_VALUE) { started.countDown() }
            }
        }
        started.await()
        running.cancel()
        shouldThrow<CancellationException> { running.outcome.result() }
    }

    promise("9: on one worker, iterations run in order", listOf(1)) {
        val order = mutableListOf<Int>()
        root { loop(0..999) { order += it } }
        order shouldBe (0..999).toList()
    }

    promise("13: a blocked iteration strands none that it has not reserved", listOf(2, 3), STEALING_POLICIES) {
        val others = latch(299)
        root { loop(0..299) { if (it == 0) others.await() else others.countDown() } }
        others.count shouldBe 0
    }

    promise("idle workers help a loop whose hint was far too small", listOf(3), STEALING_POLICIES) {
        val ranks = ConcurrentHashMap.newKeySet<Int>()
        root {
            group(1000) {
                spawn(1) {
                    loop(0..99_999) {
                        ranks += Scheduler.currentWorker()
                        if (ranks.size < 3) Thread.sleep(1)
                    }
                }
            }
        }
        ranks shouldBe setOf(0, 1, 2)
    }

    promise("a bad cost is refused with its value and index, before anything runs", listOf(2), ADWS) {
        for (bad in listOf(-1.0, Double.NaN, Double.POSITIVE_INFINITY)) {
            shouldThrow<IllegalArgumentException> {
                root { loopWithCosts(9, Schedule.wsrw(), { if (it == 4) bad else 1.0 }) { error("ran") } }
            }.message shouldContain "was $bad at index 4"
        }
        for (extreme in listOf(0.0, Double.MIN_VALUE, Double.MAX_VALUE)) {
            val runs = AtomicIntegerArray(50)
            root { loopWithCosts(50, Schedule.wsrw(), { extreme }) { runs.incrementAndGet(it) } }
            runs.distinct() shouldBe setOf(1)
        }
    }

    test("8: the items of a map may wait for each other, even on one worker") {
        everywhere {
            val channel = Channel<Int>()
            val results = kotlin {
                (0 until 100).parallelMap { if (it < 50) channel.receive() else 0.also { _ -> channel.send(it) } }
            }
            results.sum() shouldBe (50 until 100).sum()
        }
    }

    test("8, 10: a loop's body may suspend, and sees the caller's context") {
        everywhere {
            val named = kotlin(CoroutineName("outer")) {
                parallelReduce(0 until 40, 0, Int::plus) {
                    delay(1)
                    if (currentCoroutineContext()[CoroutineName]?.name == "outer") 1 else 0
                }
            }
            named shouldBe 40
        }
    }

    test("a time-out in one iteration is thrown, and does not leave a hole in the result") {
        everywhere {
            suspend fun expireAt(index: Int) = if (index == 3) withTimeout(1) { awaitCancellation() } else Unit
            kotlin {
                shouldThrow<TimeoutCancellationException> { parallelFor(0..99) { expireAt(it) } }
                shouldThrow<TimeoutCancellationException> { (0..99).parallelMap { expireAt(it) } }
            }
        }
    }

    test("11: a long loop lets other coroutines in between its chunks") {
        everywhere(listOf(1, 2)) {
            kotlin {
                val started = CompletableDeferred<Unit>()
                val endless = launch { parallelFor(0..Long.MAX_VALUE) { started.complete(Unit) } }
                started.await()
                repeat(5) { delay(1) }
                endless.cancel()
                endless.join()
                endless.isCancelled shouldBe true
            }
        }
    }
})
