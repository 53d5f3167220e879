package dev.adws.topology.internal.os

import dev.adws.topology.testing.fileTree
import dev.adws.topology.testing.ids
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.optional.shouldBeEmpty
import io.kotest.matchers.shouldBe

class ProcMasksTest : FunSpec({
    fun masks(onlineCpus: String?, process: String, thread: String = "") = ProcMasks(
        fileTree {
            onlineCpus?.let(::online)
            file("proc/self/status", "Name:\tjava\n$process\nMems_allowed_list:\t0")
            file("proc/thread-self/status", thread)
        },
    )

    test("masks leave out CPUs that are not online") {
        val masks = masks("0-1,1030", "Cpus_allowed_list:\t0-2047", "Cpus_allowed_list:\t1030")
        masks.ofProcess().orElseThrow().ids() shouldBe listOf(0, 1, 1030)
        masks.ofCurrentThread().orElseThrow().ids() shouldBe listOf(1030)
    }

    test("there is no answer where the files are incomplete or contradict each other") {
        masks(null, "Cpus_allowed_list:\t0-3").ofProcess().shouldBeEmpty()
        masks("0-3", "Threads:\t1").ofProcess().shouldBeEmpty()
        masks("0-3", "Cpus_allowed_list:\t8-11").ofProcess().shouldBeEmpty()
    }
})
