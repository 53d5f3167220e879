package dev.adws.topology.internal

import dev.adws.topology.Layout
import dev.adws.topology.Layout.COMPACT
import dev.adws.topology.Layout.SCATTER
import dev.adws.topology.Topology
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe

class CpuOrderTest : FunSpec({
    fun Topology.cpusFor(workers: Int, layout: Layout) = CpuOrder.assign(this, workers, layout).toList()

    // Numbered as Linux often does: packages alternate, and second threads come last.
    val interleaved = Topology.builder()
        .core(0, 4).core(1, 5).core(2, 6).core(3, 7)
        .cpuPackage(0, 2, 4, 6).cpuPackage(1, 3, 5, 7)
        .build()

    test("compact fills a package before the next, and all cores before second threads") {
        interleaved.cpusFor(2, COMPACT) shouldBe listOf(0, 2)
        interleaved.cpusFor(4, COMPACT) shouldBe listOf(0, 2, 1, 3)
        interleaved.cpusFor(6, COMPACT) shouldBe listOf(0, 4, 2, 6, 1, 3)
    }

    test("scatter deals to the packages in turn, and still keeps a package's ranks together") {
        interleaved.cpusFor(2, SCATTER) shouldBe listOf(0, 1)
        interleaved.cpusFor(3, SCATTER) shouldBe listOf(0, 2, 1)
        interleaved.cpusFor(6, SCATTER) shouldBe listOf(0, 4, 2, 1, 5, 3)
    }

    test("both layouts agree on a full machine") {
        for (layout in Layout.entries) interleaved.cpusFor(8, layout) shouldBe listOf(0, 4, 2, 6, 1, 5, 3, 7)
    }

    test("nodes inside a cache, and packages inside a node, are both kept together") {
        fun fourCores() = Topology.builder().core(0).core(1).core(2).core(3)
        val smallNodes = fourCores().cachePerPackage(3, 0).node(0, 0, 2).node(1, 1, 3).build()
        val largeNode = fourCores().cpuPackage(0, 2).cpuPackage(1, 3).build()
        for (machine in listOf(smallNodes, largeNode)) machine.cpusFor(4, COMPACT) shouldBe listOf(0, 2, 1, 3)
    }

    test("scatter spreads over the caches inside each package") {
        val builder = Topology.builder().uniform(2, 4, 1)
        for (first in 0..6 step 2) builder.cache(3, 0, first, first + 1)
        builder.build().cpusFor(4, SCATTER) shouldBe listOf(0, 2, 4, 6)
    }

    test("scatter goes on with the larger package when the smaller is full") {
        Topology.builder().uniform(1, 1, 1).uniform(1, 5, 1).build().cpusFor(4, SCATTER) shouldBe listOf(0, 1, 2, 3)
    }

    test("groups that cross each other still give every CPU once") {
        val machine = Topology.builder().uniform(2, 2, 2).cache(3, 0, 2, 3, 4, 5).cache(1, 0, 1, 2).build()
        for (layout in Layout.entries) machine.cpusFor(8, layout).sorted() shouldBe machine.cpus()
    }

    test("surplus workers share a CPU with their neighbours, evenly") {
        Topology.flat(2).cpusFor(5, COMPACT) shouldBe listOf(0, 0, 0, 1, 1)
        interleaved.cpusFor(16, SCATTER) shouldBe interleaved.cpusFor(8, SCATTER).flatMap { listOf(it, it) }
    }

    test("the largest machine is ordered without overflow") {
        Topology.uniform(64, 512, 2).cpusFor(Topology.MAX_CPUS, SCATTER) shouldBe (0..<Topology.MAX_CPUS).toList()
    }
})
