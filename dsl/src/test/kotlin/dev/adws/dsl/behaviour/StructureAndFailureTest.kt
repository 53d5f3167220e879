package dev.adws.dsl.behaviour

import dev.adws.dsl.support.Boom
import dev.adws.dsl.support.Spawner
import dev.adws.dsl.support.everywhere
import dev.adws.dsl.support.fib
import dev.adws.dsl.support.inThread
import dev.adws.dsl.support.javaFib
import dev.adws.dsl.support.latch
import dev.adws.dsl.support.plainly
import dev.adws.dsl.support.promise
import dev.adws.dsl.support.result
import dev.adws.dsl.support.waitUntil
import dev.adws.dsl.taskGroup
import dev.adws.scheduler.TaskGroup
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.collections.shouldContainExactlyInAnyOrder
import io.kotest.matchers.ints.shouldBeLessThan
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import io.kotest.matchers.types.shouldBeSameInstanceAs
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.NonCancellable
import kotlinx.coroutines.TimeoutCancellationException
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancel
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.isActive
import kotlinx.coroutines.job
import kotlinx.coroutines.launch
import kotlinx.coroutines.runInterruptible
import kotlinx.coroutines.withContext
import kotlinx.coroutines.withTimeout
import kotlinx.coroutines.yield
import java.util.concurrent.CancellationException
import java.util.concurrent.ConcurrentLinkedQueue
import java.util.concurrent.atomic.AtomicInteger
import java.util.concurrent.atomic.AtomicIntegerArray

class StructureAndFailureTest : FunSpec({
    promise("1. every task runs exactly once") {
        val runs = AtomicIntegerArray(1 shl 14)
        root { repeat(3) { tree(14) { runs.incrementAndGet(it) } } }
        (0..<runs.length()).count { runs[it] != 3 } shouldBe 0
    }

    promise("1. a task runs at most once if its group fails") {
        for (failing in listOf(0, 1000, 4095)) {
            val runs = AtomicIntegerArray(1 shl 12)
            shouldThrow<Boom> { root { tree(12) { if (runs.incrementAndGet(it) == 1 && it == failing) throw Boom() } } }
            (0..<runs.length()).maxOf(runs::get) shouldBe 1
        }
    }

    promise("2. when a group returns or throws, none of its tasks is running and their writes are visible") {
        for (fails in listOf(false, true)) {
            atEveryGrain {
                val running = AtomicInteger()
                val written = BooleanArray(16)
                val started = AtomicIntegerArray(16)
                val outcome = runCatching {
                    tree(4) {
                        running.incrementAndGet()
                        started[it] = 1
                        Thread.sleep(1)
                        written[it] = true
                        running.decrementAndGet()
                        if (fails && it == 5) throw Boom()
                    }
                }
                running.get() shouldBe 0
                outcome.isFailure shouldBe fails
                written.toList() shouldBe List(16) { !fails || started[it] == 1 }
            }
        }
    }

    promise("3. the first failure is thrown, with the others suppressed") {
        atEveryGrain {
            val (first, second) = List(2) { Boom(it) }
            val thrown = shouldThrow<Boom> {
                group(2) {
                    runCatching { fork { throw first }() }
                    throw second
                }
            }
            thrown shouldBeSameInstanceAs first
            thrown.suppressed.toList() shouldBe listOf(second)
        }
    }

    promise("3. no failure is lost, and none is reported twice") {
        fun Throwable.withSuppressed(): List<Throwable> = suppressed.flatMap { it.withSuppressed() } + this
        repeat(5) {
            val raised = ConcurrentLinkedQueue<Throwable>()
            val thrown = shouldThrow<Boom> {
                root {
                    tree(7) {
                        Thread.sleep(1)
                        throw Boom(it).also(raised::add)
                    }
                }
            }
            thrown.withSuppressed() shouldContainExactlyInAnyOrder raised
        }
    }

    test("3. a failure is not lost on the way back to an unconfined caller that has been cancelled") {
        everywhere {
            shouldThrow<Boom> {
                kotlin {
                    withContext(Dispatchers.Unconfined) {
                        val caller = coroutineContext.job
                        taskGroup { spawn { Thread.sleep(2).also { caller.cancel() }.also { throw Boom() } } }
                    }
                }
            }
        }
    }

    promise("4. a failure cancels the body, and unstarted tasks never start") {
        atEveryGrain {
            var lateTaskRan = false
            var bodySaw: Throwable? = null
            shouldThrow<Boom> {
                group(2) {
                    runCatching { fork { throw Boom() }() }
                    bodySaw = runCatching { spawn { lateTaskRan = true } }.exceptionOrNull()
                }
            }
            (bodySaw is CancellationException) shouldBe true
            lateTaskRan shouldBe false
        }
    }

    promise("4. a failure cancels running siblings, and drops the queued ones", workers = listOf(2, 3, 64)) {
        val siblingRuns = latch()
        val started = AtomicInteger()
        shouldThrow<Boom> {
            root {
                group(2000) {
                    spawn(1000) {
                        siblingRuns.countDown()
                        while (true) group(1) { spawn { Thread.yield() } }
                    }
                    siblingRuns.await()
                    throw Boom()
                }
            }
        }
        shouldThrow<Boom> { root { group(9000) { repeat(9000) { spawn { throw Boom(started.incrementAndGet()) } } } } }
        started.get() shouldBeLessThan 1000
    }

    test("4. a failure cancels suspended siblings and a suspended body, and waits for their clean-up") {
        everywhere {
            val cleanedUp = AtomicInteger()
            val waiting = AtomicInteger()
            val allWaiting = CompletableDeferred<Unit>()
            suspend fun waitForFailure(): Unit = try {
                if (waiting.incrementAndGet() == 4) allWaiting.complete(Unit)
                awaitCancellation()
            } finally {
                withContext(NonCancellable) { delay(1) }
                cleanedUp.incrementAndGet()
            }
            shouldThrow<Boom> {
                kotlin {
                    taskGroup(4) {
                        spawn(1) { waitForFailure() }
                        spawn(1) { taskGroup { spawn { taskGroup { waitForFailure() } } } }
                        launch { waitForFailure() }
                        spawn(1) { allWaiting.await().also { throw Boom() } }
                        waitForFailure()
                    }
                }
            }
            cleanedUp.get() shouldBe 4
        }
    }

    test("4. a task that resumes, or a launched coroutine, can fail a tree that keeps every worker busy") {
        everywhere(workers = listOf(1, 2, 3)) {
            shouldThrow<Boom> {
                kotlin {
                    taskGroup(1) {
                        val started = CompletableDeferred<Unit>()
                        spawn(0) { started.complete(Unit).also { delay(20) }.also { throw Boom() } }
                        started.await()
                        spawn(1) { fib(90) }
                    }
                }
            }
            val (blocking, release) = List(2) { latch() }
            shouldThrow<Boom> {
                kotlin {
                    taskGroup {
                        spawn { withContext(Dispatchers.IO) { blocking.countDown().also { release.await() } } }
                        launch(Dispatchers.IO) { blocking.await().also { throw Boom() } }
                        runCatching { fib(90) }.also { release.countDown() }
                    }
                }
            }
        }
    }

    test("4. a launched coroutine belongs to its group, and a cancelled task does not fail it") {
        everywhere {
            kotlin {
                var launchedEnded = false
                taskGroup {
                    launch { delay(2).also { launchedEnded = true } }
                    spawn { withTimeout(1) { awaitCancellation() } }
                }
                launchedEnded shouldBe true
                shouldThrow<Boom> {
                    taskGroup {
                        spawn { awaitCancellation() }
                        launch { throw Boom() }
                    }
                }
                isActive shouldBe true
            }
        }
    }

    promise("4. catching a nested group's failure leaves the outer group and the caller alive") {
        atEveryGrain {
            val sum = group(3) {
                val inTask = fork { runCatching { tree(4) { throw Boom(it) } }.let { if (it.isFailure) 1 else 0 } }
                shouldThrow<Boom> { tree(4) { throw Boom(it) } }
                poll()
                inTask() + fork { 10 }()
            }
            sum shouldBe 11
            poll()
        }
    }

    promise("5. cancelling or interrupting the caller stops the tree at a spawn, a join or a poll") {
        val endless = listOf<suspend (() -> Unit) -> Unit>(
            { started -> tree(30) { started() } },
            { started -> group(1) { while (true) spawn(0) { started() } } },
            { started -> while (true) group(1) { started() } },
            { started -> tree(3) { while (true) poll().also { started() } } },
        )
        for (code in endless) {
            val steps = AtomicInteger()
            val running = start { code { steps.incrementAndGet() } }
            waitUntil { steps.get() > 0 }
            running.cancel()
            shouldThrow<CancellationException> { running.outcome.result() }
            val atEnd = steps.get()
            shouldStillWork()
            steps.get() shouldBe atEnd
        }
    }

    test("5. withTimeout stops the tree") {
        everywhere { shouldThrow<TimeoutCancellationException> { kotlin { withTimeout(10) { fib(90) } } } }
    }

    test("5. runInterruptible passes a coroutine's cancellation on to a Java tree") {
        everywhere {
            shouldThrow<TimeoutCancellationException> {
                kotlin { withTimeout(20) { taskGroup { spawn { runInterruptible { javaFib(90) } } } } }
            }
        }
    }

    test("5. an interrupted Java caller keeps its flag, and its root does not start") {
        everywhere {
            var ran = false
            Thread.currentThread().interrupt()
            shouldThrow<CancellationException> { java { ran = true } }
            Thread.interrupted() shouldBe true
            ran shouldBe false
        }
    }

    promise("7. using a group after it has ended, or from where it may not be used, says so") {
        suspend fun Spawner.refusal() = shouldThrow<IllegalStateException> { spawn { error("started") } }.message
        atEveryGrain {
            group(1) { this }.refusal() shouldContain "has ended"
            group(3) {
                val outer = this
                fork { outer.refusal() }() shouldContain "own body"
                group(1) { outer.refusal() } shouldContain "own body"
                inThread { plainly { outer.refusal() } }.result() shouldContain "own body"
            }
        }
    }

    test("7. a Java group may not be used inside isolated") {
        everywhere {
            shouldThrow<IllegalStateException> { java { TaskGroup.run { g -> TaskGroup.isolated { g.spawn {} } } } }
        }
    }

    test("7. a launched coroutine may not spawn, but anyone may await") {
        everywhere {
            kotlin {
                taskGroup {
                    val group = this
                    val task = fork { 7.also { delay(1) } }
                    launch { shouldThrow<IllegalStateException> { group.spawn {} } }
                    fork { task.await() }.await() + withTimeout(60_000) { task.await() }
                }
            } shouldBe 14
        }
    }
})
