package dev.adws.dsl

import dev.adws.dsl.support.runInFreshJvm
import dev.adws.dsl.support.withRig
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import java.io.File
import java.util.concurrent.CompletableFuture
import java.util.concurrent.CyclicBarrier
import java.util.concurrent.Executor
import java.util.concurrent.ForkJoinPool
import kotlin.concurrent.thread
import kotlin.coroutines.EmptyCoroutineContext

private val status = File("/proc/thread-self/status")

private fun mask() = status.readLines().first { it.startsWith("Cpus_allowed_list") }.substringAfter(':').trim()

/** Uses one pool for the first time from a pinned worker, and prints the masks that its threads have. */
object FirstUse {
    /** The masks of [threads] threads of the pool, which must all run at once. */
    private fun masksOf(pool: Executor, threads: Int): List<CompletableFuture<String>> {
        val together = CyclicBarrier(threads)
        return List(threads) {
            CompletableFuture<String>().also { seen ->
                pool.execute { together.await().also { seen.complete(mask()) } }
            }
        }
    }

    @JvmStatic
    fun main(arguments: Array<String>) {
        val cpus = Runtime.getRuntime().availableProcessors()
        withRig(cpus) {
            val masks = java {
                mask().toInt() // One CPU.
                when (arguments[0]) {
                    "io" -> masksOf({ Dispatchers.IO.dispatch(EmptyCoroutineContext, it) }, 64)
                    "default" -> masksOf({ Dispatchers.Default.dispatch(EmptyCoroutineContext, it) }, cpus)
                    "common" -> masksOf(ForkJoinPool.commonPool(), cpus - 1)
                    else -> masksOf({ thread(block = it::run) }, 1)
                }
            }
            val seen = masks.map { it.get() } + runBlocking { withContext(Dispatchers.IO) { mask() } }
            java { mask().toInt() } // Pinned again.
            println(seen.distinct())
        }
    }
}

class PinningLeakTest : FunSpec({
    val pins = status.exists() && Runtime.getRuntime().availableProcessors() > 1
    for (pool in listOf("io", "default", "common", "thread")) {
        test("$pool, first used from a pinned worker, has the full mask and its usual size").config(enabled = pins) {
            runInFreshJvm(FirstUse::class, emptyList(), pool) shouldBe "[${mask()}]"
        }
    }
})
