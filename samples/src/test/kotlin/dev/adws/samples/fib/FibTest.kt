package dev.adws.samples.fib

import dev.adws.samples.BoundedSpec
import dev.adws.samples.onEveryScheduler
import io.kotest.matchers.shouldBe

class FibTest : BoundedSpec({
    val numbers = generateSequence(0L to 1L) { (a, b) -> b to a + b }.map { it.first }.take(21).toList()

    test("plain recursion gives the Fibonacci numbers") {
        numbers.indices.map(SerialFib::fib) shouldBe numbers
    }

    test("the Kotlin DSL gives them on every scheduler") {
        onEveryScheduler { scheduler -> numbers.indices.map { compute(scheduler, it, 1) } shouldBe numbers }
    }

    test("the Java API gives them on every scheduler") {
        onEveryScheduler { scheduler ->
            numbers.indices.map { n -> scheduler.call { JavaFib.fib(n) } } shouldBe numbers
        }
    }
})
