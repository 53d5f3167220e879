package dev.adws.scheduler.internal.sync

import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.ints.shouldBeGreaterThan
import java.util.function.Supplier

private val guard = Supplier(StackGuard::ensureRoom)

/** Overflows the stack, and counts the frames that have to unwind before the guard passes. */
private class Dive {
    var refusals = 0

    fun down() {
        try {
            down()
        } catch (full: StackOverflowError) {
            refusals++
            SlowPath.call(guard)
        }
    }
}

class StackGuardTest : FunSpec({
    test("the guard keeps room for dozens of frames, before and after it is compiled") {
        repeat(8) {
            repeat(it * 20_000 + 1) { SlowPath.call(guard) }
            Dive().apply { down() }.refusals shouldBeGreaterThan 50
        }
    }
})
