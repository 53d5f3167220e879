package dev.adws.dsl.flows

import dev.adws.dsl.dataflow
import dev.adws.dsl.support.Boom
import dev.adws.dsl.support.JavaApi
import dev.adws.dsl.support.KotlinApi
import dev.adws.dsl.support.STEALING_POLICIES
import dev.adws.dsl.support.Trial
import dev.adws.dsl.support.everywhere
import dev.adws.dsl.support.flow
import dev.adws.dsl.support.inThread
import dev.adws.dsl.support.latch
import dev.adws.dsl.support.promise
import dev.adws.dsl.support.result
import dev.adws.dsl.support.runInFreshJvm
import dev.adws.dsl.support.withRig
import dev.adws.scheduler.dataflow.DataflowOptions
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.CoroutineName
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancel
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import java.util.concurrent.CancellationException
import java.util.concurrent.atomic.AtomicInteger

private const val MILLION = 1_000_000

/** A million tasks, each with a buffer of its own, that would take 4 GB if none were recycled. */
object MillionTasks {
    @JvmStatic
    fun main(arguments: Array<String>) = withRig(2) {
        val counts = listOf(KotlinApi, JavaApi).map { api -> Trial(this, api).run { root { countAlongChain() } } }
        println(counts)
    }

    private suspend fun Trial.countAlongChain(): Int {
        var count = 0
        flow {
            var last = buffer(4096).also { first -> task(writes = listOf(first)) { it[first].putInt(0, 0) } }
            repeat(MILLION) {
                val (from, to) = last to buffer(4096)
                task(reads = listOf(from), writes = listOf(to)) { it[to].putInt(0, it[from].getInt(0) + 1) }
                from.release()
                last = to
            }
            task(reads = listOf(last)) { count = it[last].getInt(0) }
        }
        return count
    }
}

class FlowBehaviourTest : FunSpec({
    promise("3, 4: a failure is thrown, no successor starts, and the outer group lives on") {
        root {
            group(1) {
                val boom = Boom()
                val later = AtomicInteger()
                val outcome = runCatching {
                    flow {
                        val link = listOf(buffer(8))
                        task(writes = link) { throw boom }
                        while (true) task(updates = link) { later.incrementAndGet() }
                    }
                }
                outcome.exceptionOrNull() shouldBe boom
                later.get() shouldBe 0
                fork { 7 }() shouldBe 7
            }
        }
    }

    promise("2, 3: a scope waits for running tasks, and loses no failure", listOf(3, 64), STEALING_POLICIES) {
        val running = latch(2)
        val thrown = shouldThrow<Boom> {
            root {
                flow {
                    for (id in 1..2) {
                        task {
                            running.countDown()
                            running.await()
                            throw Boom(id)
                        }
                    }
                }
            }
        }
        (thrown.suppressed.toList() + thrown).map { (it as Boom).id }.sorted() shouldBe listOf(1, 2)
    }

    promise("4: the body's own failure is thrown, rather than the input that it left unwritten") {
        shouldThrow<Boom> {
            root {
                flow {
                    task(reads = listOf(buffer(8)))
                    throw Boom()
                }
            }
        }
    }

    promise("5: cancelling the caller stops a scope whose tasks keep declaring more") {
        val started = latch()
        val running = start {
            flow {
                suspend fun again(): Unit = task {
                    started.countDown()
                    again()
                }
                again()
            }
        }
        started.await()
        running.cancel()
        shouldThrow<CancellationException> { running.outcome.result() }
    }

    promise("6: a stack overflow in a task reaches the caller, and the scheduler works afterwards", listOf(1, 3)) {
        fun dive(depth: Long): Long = dive(depth + 1) + 1
        shouldThrow<StackOverflowError> { root { flow { task { dive(0) } } } }
        root { flow { task() } }.tasks() shouldBe 1
    }

    promise("13: a blocked task strands no other, not even one pushed to it", listOf(2, 3), STEALING_POLICIES) {
        val others = latch(50)
        root {
            flow(DataflowOptions.defaults().withPushThreshold(0)) {
                val input = listOf(buffer(64))
                task(writes = input)
                task(reads = input) { others.await() }
                repeat(50) { task(reads = input) { others.countDown() } }
            }
        }
        others.count shouldBe 0
    }

    promise("18: many threads run scopes at once", listOf(1, 3)) {
        val roots = List(16) {
            inThread {
                root {
                    flow {
                        val link = listOf(buffer(1 shl 15))
                        task(writes = link)
                        repeat(99) { task(updates = link) { tree(1) {} } }
                    }
                }
            }
        }
        roots.map { it.result().tasks() }.toSet() shouldBe setOf(100L)
    }

    promise("20: a producer is never more than a window ahead") {
        val ended = AtomicInteger()
        var furthest = 0
        root {
            flow(DataflowOptions.defaults().withWindow(200)) {
                val link = listOf(buffer(8))
                task(writes = link)
                for (declared in 1..5000) {
                    task(updates = link) { ended.incrementAndGet() }
                    furthest = maxOf(furthest, declared - ended.get())
                }
            }
        }
        (furthest <= 201) shouldBe true
    }

    test("20: a million tasks run in 32 MB of heap and as much direct memory") {
        runInFreshJvm(MillionTasks::class, listOf("-Xmx32m")) shouldBe "[$MILLION, $MILLION]"
    }

    test("8, 10: tasks may suspend and wait for each other, and see the caller's context") {
        everywhere {
            val channel = Channel<String?>()
            var heard: String? = null
            kotlin(CoroutineName("outer")) {
                dataflow {
                    val length = buffer(4)
                    task(writes = listOf(length)) { it[length].putInt(0, channel.receive()!!.length) }
                    task(reads = listOf(length)) { heard = "${it[length].getInt(0)} letters" }
                    task {
                        withContext(Dispatchers.IO) { delay(1) }
                        channel.send(currentCoroutineContext()[CoroutineName]?.name)
                    }
                }
            }
            heard shouldBe "5 letters"
        }
    }

    test("4: a failure cancels a suspended task") {
        everywhere {
            val waiting = CompletableDeferred<Unit>()
            shouldThrow<Boom> {
                kotlin {
                    dataflow {
                        task {
                            waiting.complete(Unit)
                            awaitCancellation()
                        }
                        task {
                            waiting.await()
                            throw Boom()
                        }
                    }
                }
            }
        }
    }

    test("11: an endless scope lets other coroutines in") {
        everywhere(listOf(1, 2)) {
            kotlin {
                val endless = launch { dataflow { while (true) task {} } }
                repeat(5) { delay(1) }
                endless.cancel()
                endless.join()
                endless.isCancelled shouldBe true
            }
        }
    }

    test("14: a scope inside runBlocking on a worker finishes") {
        everywhere { java { runBlocking { dataflow { repeat(5000) { task {} } } } }.tasks() shouldBe 5000 }
    }
})
