package dev.adws.topology.internal.os

import dev.adws.topology.testing.bits
import dev.adws.topology.testing.ids
import dev.adws.topology.testing.isLinux
import dev.adws.topology.testing.kernelMask
import dev.adws.topology.testing.onNewThread
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.optional.shouldBeEmpty
import io.kotest.matchers.shouldBe

class LibCTest : FunSpec({
    context("on Linux").config(enabled = isLinux) {
        val fullMask = kernelMask()

        test("a mask longer than cpu_set_t is accepted") {
            onNewThread {
                LibC.setAffinity(bits(listOf(fullMask.last(), 60_000))) shouldBe true
                kernelMask() shouldBe listOf(fullMask.last())
                LibC.getAffinity(LibC.CURRENT_THREAD).orElseThrow().ids() shouldBe listOf(fullMask.last())
            }
        }

        test("a high CPU id does not wrap around to a low one") {
            onNewThread { LibC.setAffinity(bits(listOf(32_768 + fullMask.first()))) to kernelMask() } shouldBe
                (false to fullMask)
        }

        test("probing leaves the mask alone") {
            onNewThread {
                LibC.probe().shouldBeEmpty()
                kernelMask() shouldBe fullMask
            }
        }

        test("a thread that does not exist has no mask") {
            LibC.getAffinity(Int.MAX_VALUE).shouldBeEmpty()
        }
    }
})
