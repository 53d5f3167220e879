package dev.adws.samples.grid

import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.collections.shouldBeUnique
import io.kotest.matchers.shouldBe
import io.kotest.matchers.shouldNotBe

class GridTest : FunSpec({
    val widths = listOf(1, 14, 15, 16, 64, 1024)

    test("rows start on cache lines, an odd number of lines apart") {
        for (width in widths) {
            val grid = Grid(width, 3, 5 * Grid.LINE)
            (AlignedArrays.HEADER + grid.index(0, 0)) % Grid.LINE shouldBe 0
            grid.stride() % (2 * Grid.LINE) shouldBe Grid.LINE
        }
    }

    test("every cell, the border's included, has a place of its own") {
        for (width in widths) {
            val grid = Grid(width, 3, 0)
            val places = (-1..3).flatMap { y -> (-1..width).map { x -> grid.index(x, y) } }
            places.shouldBeUnique()
            places.all { it in grid.cells().indices } shouldBe true
        }
    }

    test("comparison and checksum see the last bit of the last cell, but not the border or the layout") {
        val grid = Grid(20, 5, 0)
        val other = Grid(20, 5, Grid.LINE).apply { set(20, 4, 1f) }
        grid.hasSameCells(other) shouldBe true
        grid.checksum() shouldBe other.checksum()

        other.set(19, 4, Float.MIN_VALUE)
        grid.hasSameCells(other) shouldBe false
        grid.checksum() shouldNotBe other.checksum()
    }
})
