package dev.adws.scheduler

import dev.adws.topology.Layout
import dev.adws.topology.Pinning
import dev.adws.topology.Topology
import dev.adws.topology.internal.WorkerPlacement
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import java.io.File

private val status = File("/proc/thread-self/status")

/** The calling thread's mask, as the kernel prints it. */
fun kernelMask() = status.readLines().first { it.startsWith("Cpus_allowed_list") }.substringAfter(':').trim()

private fun masks(builder: Scheduler.Builder) = builder.policy(Policy.noStealing()).test { scheduler ->
    val byRank = arrayOfNulls<String>(scheduler.workers())
    scheduler.run {
        TaskGroup.run(byRank.size) { g ->
            repeat(byRank.size) { g.spawn(1) { byRank[Scheduler.currentWorker()] = kernelMask() } }
        }
    }
    byRank.toList()
}

class PinningTest : FunSpec({
    test("each worker's mask is its one CPU").config(enabled = status.exists()) {
        val machine = Topology.detect()
        val workers = machine.cpus().size
        val plan = WorkerPlacement.plan(machine, workers, Layout.COMPACT, Pinning.CPU)
        val masks = masks(Scheduler.builder().workers(workers).pinning(Pinning.CPU))
        masks shouldBe List(workers) { plan.cpu(it).toString() }
        masks.toSet() shouldBe machine.cpus().map { it.toString() }.toSet()
    }

    test("unpinned workers do not inherit a pinned worker's mask").config(enabled = status.exists()) {
        val inner = Scheduler.builder().workers(2).pinning(Pinning.NONE)
        Scheduler.builder().workers(1).pinning(Pinning.CPU).test { it.call { masks(inner) } } shouldBe
            List(2) { kernelMask() }
    }
})
