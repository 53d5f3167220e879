package dev.adws.samples.search

import dev.adws.samples.BoundedSpec
import dev.adws.samples.adws
import dev.adws.samples.onEveryScheduler
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain

class SearchesTest : BoundedSpec({
    val answers = mapOf(
        "nqueens --size 1" to "solutions=1",
        "nqueens --size 12" to "solutions=14200",
        "pentomino --size 3 --verify" to "solutions=8",
        "pentomino" to "solutions=9356",
        "uts --tree T1" to "nodes=4130071",
        "uts --tree T3" to "nodes=4112897",
    )
    for ((line, answer) in answers) {
        test("'$line' prints $answer") { adws(*line.split(' ').toTypedArray()).out shouldContain " $answer " }
    }

    test("every scheduler finds the 724 ways for ten queens") {
        onEveryScheduler { it.call { Search.count(Queens.board(10)) } shouldBe 724 }
    }
})
