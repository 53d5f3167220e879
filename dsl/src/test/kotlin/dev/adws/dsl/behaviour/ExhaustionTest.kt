package dev.adws.dsl.behaviour

import dev.adws.dsl.support.JavaApi
import dev.adws.dsl.support.KotlinApi
import dev.adws.dsl.support.Trial
import dev.adws.dsl.support.everywhere
import dev.adws.dsl.support.promise
import dev.adws.dsl.support.runInFreshJvm
import dev.adws.dsl.support.sparingly
import dev.adws.scheduler.Policy
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import java.util.concurrent.atomic.AtomicInteger

fun Trial.shouldStillWork() {
    val leaves = AtomicInteger()
    root { tree(8) { leaves.incrementAndGet() } }
    leaves.get() shouldBe 256
}

private fun overflow(): Int = overflow() + 1

private suspend fun Trial.groupAtEveryFrame(running: AtomicInteger): Int {
    group(3) {
        repeat(3) { spawn { running.incrementAndGet() } }
    }
    return groupAtEveryFrame(running) + 1
}

/** Fills a small heap from several tasks at once. */
object HeapExhaustion {
    @JvmStatic
    fun main(arguments: Array<String>) {
        everywhere(listOf(1, 3), listOf(Policy.adws(), Policy.noStealing())) {
            for (trial in listOf(Trial(this, KotlinApi), Trial(this, JavaApi))) {
                trial.shouldStillWork()
                shouldThrow<OutOfMemoryError> {
                    trial.root {
                        trial.tree(6) { leaf ->
                            val hoard = ArrayList<LongArray>()
                            while (leaf % 32 == 7) hoard.add(LongArray(1000))
                        }
                    }
                }
                trial.shouldStillWork()
            }
        }
        println("survived")
    }
}

class ExhaustionTest : FunSpec({
    promise("6. a StackOverflowError in a task reaches its caller, and the scheduler works afterwards") {
        shouldThrow<StackOverflowError> { root { tree(6) { if (it == 40) overflow() } } }
        shouldStillWork()
    }

    promise("6. the stack may overflow inside the scheduler's own calls", workers = listOf(1, 2, 3)) {
        val (tasks, unwound) = List(2) { AtomicInteger() }
        suspend fun fromNearTheEnd(): Int = try {
            fromNearTheEnd() + 1
        } catch (full: StackOverflowError) {
            if (unwound.incrementAndGet() % (30 + rig.workers) != 0) throw full // Each overflow takes milliseconds.
            group(3) { repeat(3) { spawn { tree(2) { tasks.incrementAndGet() } } } }
            0
        }
        atEveryGrain { fromNearTheEnd() }
        (tasks.get() >= 24) shouldBe true
        shouldStillWork()
    }

    test("6. runaway recursion through Java groups ends in a StackOverflowError") {
        sparingly {
            val trial = Trial(this, JavaApi)
            suspend fun nested(): Unit = trial.group(2) {
                spawn { }
                spawn { nested() }
            }
            shouldThrow<StackOverflowError> { trial.root { nested() } }
            shouldThrow<StackOverflowError> { trial.root { trial.groupAtEveryFrame(AtomicInteger()) } }
            trial.shouldStillWork()
        }
    }

    test("6. an OutOfMemoryError in a task reaches its caller, and the scheduler works afterwards") {
        runInFreshJvm(HeapExhaustion::class, listOf("-Xmx48m")) shouldBe "survived"
    }
})
