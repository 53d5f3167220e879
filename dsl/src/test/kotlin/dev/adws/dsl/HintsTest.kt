package dev.adws.dsl

import dev.adws.dsl.support.RandomTree
import dev.adws.dsl.support.everywhere
import dev.adws.dsl.support.fib
import dev.adws.dsl.support.javaFib
import dev.adws.dsl.support.runInJava
import dev.adws.dsl.support.runInKotlin
import dev.adws.dsl.support.runSerially
import dev.adws.dsl.support.withRig
import dev.adws.scheduler.TaskGroup
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldEndWith

class HintsTest : FunSpec({
    test("results equal the serial program's however wrong the hints are") {
        everywhere {
            for (seed in 1..20) {
                val tree = RandomTree(seed, depth = 5, exactHints = false)
                val (serial, inJava, inKotlin) = List(3) { IntArray(tree.size) }
                tree.root.runSerially { serial[it] += it + 1 }
                java { tree.root.runInJava { inJava[it] += it + 1 } }
                kotlin { tree.root.runInKotlin { inKotlin[it] += it + 1 } }
                inJava shouldBe serial
                inKotlin shouldBe serial
            }
        }
    }

    test("forked results add up") {
        everywhere {
            java { javaFib(24) } shouldBe 46_368
            kotlin { fib(24) } shouldBe 46_368
        }
    }

    test("hints may be left out, mixed, extreme, or of any number type") {
        everywhere {
            val inKotlin = kotlin {
                val open = taskGroup { listOf(fork { 1 }, fork(5) { 2 }, fork(Double.MAX_VALUE) { 3 }) }
                val tiny = taskGroup(Double.MIN_VALUE) { listOf(fork { 4 }, fork(Long.MAX_VALUE) { null }) }
                (open + tiny).map { it.await() }
            }
            val inJava = java {
                val open = TaskGroup.call { g -> listOf(g.fork { 1 }, g.fork(5) { 2 }, g.fork(Double.MAX_VALUE) { 3 }) }
                val tiny = TaskGroup.call(Double.MIN_VALUE) { g ->
                    listOf(g.fork { 4 }, g.fork(Long.MAX_VALUE) { null })
                }
                (open + tiny).map { it.join() }
            }
            inKotlin shouldBe listOf(1, 2, 3, 4, null)
            inJava shouldBe inKotlin
        }
    }

    test("a negative, infinite or NaN hint is refused by value") {
        withRig(2) {
            fun refused(value: Any, use: () -> Unit) =
                shouldThrow<IllegalArgumentException>(use).message shouldEndWith "was $value"
            for (bad in listOf(-0.5, Double.NaN, Double.POSITIVE_INFINITY)) {
                refused(bad) { kotlin { taskGroup(bad) {} } }
                refused(bad) { kotlin { taskGroup(1) { spawn(bad) {} } } }
                refused(bad) { java { TaskGroup.run(bad) {} } }
                refused(bad) { java { TaskGroup.run(1) { it.spawn(bad) {} } } }
            }
            refused(-1) { kotlin { taskGroup { fork(-1) {} } } }
            refused(Long.MIN_VALUE) { java { TaskGroup.run { it.fork(Long.MIN_VALUE) {} } } }
        }
    }
})
