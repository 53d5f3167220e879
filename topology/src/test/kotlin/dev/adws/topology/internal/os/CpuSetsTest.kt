package dev.adws.topology.internal.os

import dev.adws.topology.testing.bits
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.collections.shouldBeEmpty
import io.kotest.matchers.shouldBe

class CpuSetsTest : FunSpec({
    test("a mask for the kernel has CPUs 63, 64 and 1,030 in the right words") {
        val words = CpuSets.toWords(CpuSets.of(listOf(63, 64, 1030)), 16)
        words.withIndex().filter { it.value != 0L }.associate { it.index to it.value } shouldBe
            mapOf(0 to Long.MIN_VALUE, 1 to 1L, 16 to 64L)
    }

    test("lists are read and written") {
        mapOf("" to listOf(), "7" to listOf(7), "0-2,63-64,1500" to listOf(0, 1, 2, 63, 64, 1500))
            .forEach { (text, cpus) ->
                CpuSets.parseList(text).orElseThrow() shouldBe bits(cpus)
                CpuSets.format(bits(cpus)) shouldBe text
            }
    }

    test("masks are read across word boundaries") {
        CpuSets.parseMask("1,80000001,80000000").orElseThrow() shouldBe bits(listOf(31, 32, 63, 64))
        CpuSets.parseMask("2" + ",00000000".repeat(32)).orElseThrow() shouldBe bits(listOf(1025))
    }

    test("malformed text is not a set") {
        listOf("a", "3-1", "1,", "-1", "1-", "0-99999999999").filter { CpuSets.parseList(it).isPresent }.shouldBeEmpty()
        listOf("", "g", "1,,1", "-1", "123456789").filter { CpuSets.parseMask(it).isPresent }.shouldBeEmpty()
    }
})
