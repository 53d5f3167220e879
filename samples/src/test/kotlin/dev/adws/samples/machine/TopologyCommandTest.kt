package dev.adws.samples.machine

import dev.adws.samples.BoundedSpec
import dev.adws.samples.adws
import dev.adws.topology.Topology
import io.kotest.matchers.shouldBe

private const val SERVER = "pack:2 [numa] l3:1(size=22MB) core:2 pu:2"

class TopologyCommandTest : BoundedSpec({
    test("the summary is one line of counts, and the JSON loads again") {
        adws("topology", "--summary", "--from", SERVER).out.trim() shouldBe "cpus=8 cores=4 packages=2 nodes=2 l3=2"
        Topology.from(adws("topology", "--json").out) shouldBe Topology.detect()
    }

    test("the drawing shows the tree and the ranks") {
        adws("topology", "--from", SERVER, "--workers", 2, "--layout", "scatter").out.lines().take(9) shouldBe listOf(
            "Machine: cpus=8 cores=4 packages=2 nodes=2 l3=2",
            "  Package 0 + Node 0 + L3 (22 MB): CPUs 0-3, worker 0",
            "    Core: CPUs 0-1, worker 0",
            "    Core: CPUs 2-3",
            "  Package 1 + Node 1 + L3 (22 MB): CPUs 4-7, worker 1",
            "    Core: CPUs 4-5, worker 1",
            "    Core: CPUs 6-7",
            "Distances:",
            "  from node 0     10  20",
        )
    }

    test("a bad source is one line") {
        adws("topology", "--from", "absent.xml").shouldFail(1, "absent.xml", "no such file")
        adws("fib", "--topology", "core:0").shouldFail(1, "core:0", "at least 1")
        adws("topology", "--json", "--summary").shouldFail(2, "--json")
    }

    test("heat2d gives the same result on every kind of placed memory") {
        for (size in listOf(1, 150)) {
            val common = arrayOf<Any>("heat2d", "--size", size, "--steps", 5, "--verify", "--topology", SERVER)
            val checksums = listOf("heap", "node", "interleaved", "split").map {
                adws(*common, "--memory", it).succeeded()["checksum"]
            }
            checksums.distinct().size shouldBe 1
        }
    }
})
