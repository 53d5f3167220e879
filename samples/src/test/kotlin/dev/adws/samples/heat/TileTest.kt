package dev.adws.samples.heat

import dev.adws.samples.grid.Grid
import io.kotest.core.spec.style.FunSpec
import io.kotest.inspectors.forAll
import io.kotest.matchers.collections.shouldHaveSize
import io.kotest.matchers.ints.shouldBeInRange
import io.kotest.matchers.shouldBe

class TileTest : FunSpec({
    val extents = listOf(1, 15, 64, 65, 79, 80, 129, 143, 448, 577)
    val roots = extents.flatMap { width -> extents.map { height -> Tile.covering(width, height) } }

    fun Tile.subtree(): List<Tile> = listOf(this) + parts().flatMap { it.subtree() }

    test("the leaves cover each cell once") {
        roots.forAll { root ->
            val visits = IntArray(root.cells())
            for (leaf in root.leaves()) {
                for (y in leaf.top()..<leaf.top() + leaf.height()) {
                    for (x in leaf.left()..<leaf.left() + leaf.width()) visits[y * root.width() + x]++
                }
            }
            visits.distinct() shouldBe listOf(1)
        }
    }

    test("leaves are at most 64 x 64, start on cache lines, and are a line wide where the plate is") {
        roots.forAll { root ->
            for (leaf in root.leaves()) {
                leaf.width() shouldBeInRange minOf(root.width(), Grid.LINE)..64
                leaf.height() shouldBeInRange 1..64
                leaf.left() % Grid.LINE shouldBe 0
            }
        }
    }

    test("the parts' hints add up to their parent's") {
        roots.flatMap { it.subtree() }.filterNot { it.isLeaf }.forAll { tile ->
            tile.parts().sumOf { it.cells() } shouldBe tile.cells()
        }
    }

    test("the first cut halves the rows") {
        roots.filter { it.height() > 64 }.forAll { it.parts().first().height() shouldBe it.height() / 2 }
    }

    test("a plate that divides into full leaves has no others") {
        Tile.covering(640, 640).leaves() shouldHaveSize 100
    }
})
