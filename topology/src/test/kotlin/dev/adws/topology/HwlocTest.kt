package dev.adws.topology

import dev.adws.topology.testing.SharedData
import dev.adws.topology.testing.runCommand
import io.kotest.assertions.withClue
import io.kotest.core.spec.style.FunSpec
import io.kotest.engine.spec.tempdir
import io.kotest.matchers.shouldBe
import java.io.File
import kotlin.io.path.readLines

private const val LSTOPO = "lstopo-no-graphics"

/** Compares with hwloc: its recorded answers for real machines, and its own tool where that is installed. */
class HwlocTest : FunSpec({
    context("recorded machines").config(enabled = SharedData.isPresent || SharedData.isRequired) {
        fun machine(name: String) = Topology.load(SharedData.topology.resolve(name))

        for (row in SharedData.topology.resolve("expected.tsv").readLines().drop(1).map { it.split('\t') }) {
            test("${row[0]} has the expected counts, and survives JSON") {
                val loaded = machine(row[0])
                loaded.toString() shouldBe
                    "cpus=${row[1]} cores=${row[2]} packages=${row[3]} nodes=${row[4]} l3=${row[5]}"
                Topology.from(loaded.toJson()) shouldBe loaded
            }
        }

        test("distances come from either form of matrix") {
            val old = machine("hwloc/v1-cod-2p-4nodes.xml")
            (0..3).map { old.distance(0, it) } shouldBe listOf(10, 21, 31, 31)
            val (fromXml, fromSysfs) =
                listOf("hwloc/v3-cascadelake-snc2-memcache.xml", "sysfs/intel-cascadelake-snc2.tar.gz").map(::machine)
            fromXml.nodes() shouldBe fromSysfs.nodes()
            (0..3).map { fromXml.distance(1, it) } shouldBe (0..3).map { fromSysfs.distance(1, it) }
        }
    }

    val installed = System.getenv("PATH").split(File.pathSeparator).any { File(it, LSTOPO).canExecute() }
    context("lstopo").config(enabled = installed || SharedData.isRequired) {
        fun lstopo(vararg options: String): Topology {
            val xml = tempdir().resolve("machine.xml")
            // Its x86 back end guesses at caches that the kernel does not report.
            runCommand(listOf("env", "HWLOC_COMPONENTS=-x86", LSTOPO, *options, xml.path))
            return Topology.load(xml.toPath())
        }

        test("sees this machine as detection does") {
            lstopo("--restrict", "binding").toString() shouldBe Topology.detect().toString()
        }

        test("reads synthetic strings alike") {
            val strings = listOf(
                "2 3 2",
                "2 2 2 2 2 2",
                "2 1 2 1 2 2 2 2",
                "pack:2 [numa] l3:1(size=23068672) l2:2 core:2 pu:2(indexes=2*8:1*2)",
                "numa:2 core:4 pu:2(indexes=numa:core)",
                "Pack:2 Die:2 [NUMANode(memory=1GB)] L3Cache:1 L1d:2 L1i:1 Core:1 PU:2",
            )
            for (text in strings) withClue(text) { Topology.from(text) shouldBe lstopo("-i", text) }
        }
    }
})
