package dev.adws.samples.cli

import dev.adws.samples.BoundedSpec
import dev.adws.samples.adws
import io.kotest.engine.spec.tempdir
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import kotlin.io.path.readText

class ObservationTest : BoundedSpec({
    test("--stats prints a row for each worker, and leaves the result line alone") {
        val outcome = adws("fib", "--size", 15, "--workers", 3, "--stats")
        outcome.pairs["sample"] shouldBe "fib"
        val rows = outcome.err.trim().lines().drop(2).map { it.trim().split(Regex(" +")) }
        rows.map { it[0] } shouldBe listOf("0", "1", "2")
        rows.sumOf { it[1].toInt() } shouldBe 986
    }

    for (sample in listOf("heat2d", "sph")) {
        test("$sample saves a trace and a page with its domain, and computes the same") {
            val (json, page) = tempdir().let { listOf(it.resolve("trace.json"), it.resolve("page.html")) }
            val command = arrayOf<Any>(sample, "--size", 200, "--steps", 4, "--workers", 2)
            val observed = adws(*command, "--trace", json, "--report", page).succeeded()
            observed["checksum"] shouldBe adws(*command).succeeded()["checksum"]
            json.readText() shouldContain "\"adwsTraceVersion\":1"
            page.readText() shouldContain "aria-label='Domain'"
        }
    }

    test("a report that cannot be written is refused before the run") {
        adws("fib", "--report", tempdir().resolve("absent/page.html")).shouldFail(1, "cannot write", "page.html")
    }
})
