package dev.adws.samples.graph

import dev.adws.samples.BoundedSpec
import dev.adws.samples.adws
import dev.adws.samples.graph.kernel.BreadthFirst
import dev.adws.samples.graph.kernel.Committees
import dev.adws.samples.graph.kernel.Components
import dev.adws.samples.graph.kernel.Leaders
import dev.adws.samples.graph.kernel.Loops
import io.kotest.matchers.collections.shouldHaveSize
import io.kotest.matchers.comparables.shouldBeGreaterThan
import io.kotest.matchers.shouldBe
import io.kotest.matchers.shouldNotBe

class KernelsTest : BoundedSpec({
    for (kernel in listOf("pagerank", "bfs", "cc", "leader", "committee")) {
        test("$kernel has one checksum under every schedule") {
            for (model in listOf("rmat", "road")) {
                val schedules =
                    listOf("adws", "wsr", "wsri", "wsrw", "wsrw,1", "static", "cyclic", "dynamic,8", "guided")
                schedules.mapIndexed { i, schedule ->
                    val options =
                        arrayOf<Any>("--size", 3000, "--schedule", schedule, "--workers", 1 + i % 4, "--verify")
                    adws("graph", kernel, "--generate", model, *options).succeeded()["checksum"]
                }.toSet() shouldHaveSize 1
            }
        }
    }

    test("no two members of a committee are more than K edges apart") {
        val graph = Generators.roads(900, 4).outgoing()
        val distances = List(900) { BreadthFirst.depths(graph, it, Loops.SERIAL) }
        for (k in listOf(1, 2, 5, 8)) {
            val chairs = Committees.form(graph, k, Loops.SERIAL)
            val committees = chairs.indices.groupBy(chairs::get).values
            val apart = committees.flatMap { members -> members.flatMap { a -> members.map { distances[a][it] } } }
            apart.min() shouldBe 0
            apart.max() shouldBe k / 2 * 2
        }
    }

    test("the leader is the highest vertex of its component") {
        val graph = Generators.roads(2000, 2).outgoing()
        val components = Components.labels(graph, Loops.SERIAL)
        Leaders.elect(graph, Loops.SERIAL).toList() shouldBe components.map(components::lastIndexOf)
    }

    test("the power-law graph is skewed and ordered by degree, and follows its seed") {
        fun degrees(seed: Long) = Generators.powerLaw(4000, seed).outgoing().let { List(4000, it::degree) }
        degrees(1) shouldBe degrees(1).sortedDescending()
        degrees(1) shouldNotBe degrees(2)
        degrees(1)[0] shouldBeGreaterThan 50 * degrees(1)[2000]
    }
})
