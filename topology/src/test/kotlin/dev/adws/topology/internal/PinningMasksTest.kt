package dev.adws.topology.internal

import dev.adws.topology.Pinning
import dev.adws.topology.Topology
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe

class PinningMasksTest : FunSpec({
    val machine = Topology.from("pack:2 numa:1 l3:2 l2:2 core:1 pu:1")

    test("a worker gets its CPU, its last-level cache or its node") {
        PinningMasks.of(machine, Pinning.CPU, intArrayOf(5)) shouldBe listOf(listOf(5))
        PinningMasks.of(machine, Pinning.CACHE, intArrayOf(0, 7)) shouldBe listOf(listOf(0, 1), listOf(6, 7))
        PinningMasks.of(machine, Pinning.NODE, intArrayOf(5)) shouldBe listOf(listOf(4, 5, 6, 7))
    }

    test("a node stands in for a missing cache, and a package for a missing node") {
        val bare = Topology.builder().core(0).core(1).core(2).node(0, 0, 1).build()
        PinningMasks.of(bare, Pinning.CACHE, intArrayOf(0, 2)) shouldBe listOf(listOf(0, 1), listOf(0, 1, 2))
    }
})
