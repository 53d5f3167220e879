package dev.adws.samples.matmul

import dev.adws.samples.BoundedSpec
import dev.adws.samples.grid.Grid
import dev.adws.samples.grid.KernelKind
import dev.adws.samples.onEveryScheduler
import io.kotest.assertions.withClue
import io.kotest.matchers.shouldBe
import io.kotest.matchers.shouldNotBe

/** The textbook product, in integers, of the matrices that a [Product] of this size gives its kernel. */
private fun naiveProduct(size: Int): Grid {
    lateinit var operands: Pair<Grid, Grid>
    Product(size) { a, b, _, _ -> operands = a to b }.apply { accumulateSerially(whole()) }
    val (a, b) = operands
    val c = Grid(a.width(), a.height(), 0)
    for (y in 0..<size) {
        for (x in 0..<size) c.set(x, y, (0..<size).sumOf { k -> a.get(k, y).toInt() * b.get(x, k).toInt() }.toFloat())
    }
    return c
}

class MatmulTest : BoundedSpec({
    fun product(size: Int, kind: KernelKind) = Product(size, kind.load(MatmulKernel::class.java))

    test("both kernels give the textbook product, for any size") {
        for (size in listOf(1, 31, 64, 96, 129)) {
            val expected = naiveProduct(size)
            expected.checksum() shouldNotBe product(size, KernelKind.SCALAR).result().checksum()
            for (kind in KernelKind.entries) {
                withClue("$kind, size $size") {
                    val product = product(size, kind).apply { accumulateSerially(whole()) }
                    product.result().hasSameCells(expected) shouldBe true
                }
            }
        }
    }

    test("every scheduler gives the textbook product, on a tree of uneven depth") {
        val expected = naiveProduct(270)
        onEveryScheduler { scheduler ->
            val product = product(270, KernelKind.VECTOR)
            multiply(scheduler, product, 1)
            product.result().hasSameCells(expected) shouldBe true
        }
    }

    test("the two groups take the same quarters in the same order, and their hints add up") {
        val whole = product(270, KernelKind.SCALAR).whole()
        whole.latterTerms().map { it.rows to it.columns } shouldBe whole.formerTerms().map { it.rows to it.columns }
        whole.formerTerms().sumOf { it.cells() } shouldBe whole.cells()
    }
})
