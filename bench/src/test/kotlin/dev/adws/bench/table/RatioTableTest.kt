package dev.adws.bench.table

import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe

class RatioTableTest : FunSpec({
    test("each peer has its time and both ratios to the reference, which has none") {
        val times = mapOf("slow" to Estimate(200.0, 6.0), "adws" to Estimate(50.0, 2.0))
        val cells = RatioTable.render(times, "us", "adws").trimEnd().lines().map { it.trim().split(Regex(" {2,}")) }
        cells shouldBe listOf(
            listOf("peer", "us", "peer / adws", "adws / peer"),
            listOf("slow", "200 +- 6", "4.00 +- 0.20", "0.250 +- 0.013"),
            listOf("adws", "50.0 +- 2.0"),
        )
    }
})
