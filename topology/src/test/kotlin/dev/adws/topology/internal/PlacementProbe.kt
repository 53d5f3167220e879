package dev.adws.topology.internal

import dev.adws.topology.Layout
import dev.adws.topology.Pinning
import dev.adws.topology.Topology
import dev.adws.topology.internal.os.Affinity
import dev.adws.topology.testing.denySetAffinity
import dev.adws.topology.testing.kernelMask

/** The program that [FreshJvmTest] runs. It acts as the first worker and prints `key=value` lines. */
object PlacementProbe {
    @JvmStatic
    fun main(args: Array<String>) {
        if ("denied" in args) denySetAffinity()
        if ("already-pinned" in args) check(Affinity.pinCurrentThread(listOf(kernelMask().first())))

        val host = Topology.detect()
        val workers = WorkerPlacement.defaultWorkers(host)
        val placement = WorkerPlacement.plan(host, host.cpus().size, Layout.COMPACT, Pinning.valueOf(args[0]))
        println("cpus=${host.cpus()}")
        println("defaultWorkers=$workers")
        println("oversubscribed=${placement.oversubscribed()}")
        println("description=${placement.describe()}")
        println("maskBefore=${kernelMask()}")
        println("pinned=${placement.pinCurrentThread(0)}")
        println("mask=${kernelMask()}")
        placement.unpinCurrentThread()
        println("maskAfter=${kernelMask()}")
        if ("try-cpu-0" in args) println("pinsCpu0=${Affinity.pinCurrentThread(listOf(0))}")
    }
}
