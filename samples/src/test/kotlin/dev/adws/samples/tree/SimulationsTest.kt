package dev.adws.samples.tree

import dev.adws.samples.BoundedSpec
import dev.adws.samples.adws
import dev.adws.samples.gauss.Elimination
import dev.adws.samples.nbody.Cluster
import dev.adws.samples.sph.DamBreak
import dev.adws.samples.stencil.Relaxation
import dev.adws.scheduler.Policy
import io.kotest.engine.spec.tempdir
import io.kotest.matchers.collections.shouldHaveSize
import io.kotest.matchers.comparables.shouldBeGreaterThan
import io.kotest.matchers.comparables.shouldBeLessThan
import io.kotest.matchers.doubles.plusOrMinus
import io.kotest.matchers.shouldBe
import io.kotest.matchers.shouldNotBe
import javax.imageio.ImageIO

class SimulationsTest : BoundedSpec({
    val runs = listOf(
        "sph --size 400 --steps 12",
        "nbody --size 700 --steps 2",
        "stencil --size 90 --steps 12",
        "stencil --kind cuboid --size 30 --steps 2",
        "gauss --size 70",
    )
    val machine = "pack:2 l3:1(size=16KB) core:2 pu:1"
    for (line in runs) {
        test("'$line' is verified, and has one checksum, under every policy and source of hints") {
            Policy.names().mapIndexed { i, policy ->
                val shape = if (line.startsWith("stencil") &&
                    i % 2 == 0
                ) {
                    arrayOf("--tree", "irregular")
                } else {
                    emptyArray()
                }
                val options =
                    arrayOf("--policy", policy, "--hints", HintSource.entries[(i + 2) % 3].name, "--topology", machine)
                adws(*line.split(' ').toTypedArray(), *shape, *options, "--verify").succeeded()["checksum"]
            }.toSet() shouldHaveSize 1
        }

        test("'$line' takes a size of 1, and refuses one that cannot fit") {
            adws(*line.split(' ').toTypedArray(), "--size", 1, "--verify").succeeded()["verified"] shouldBe "true"
            adws(
                *line.split(' ').toTypedArray(),
                "--size",
                Int.MAX_VALUE,
            ).shouldFail(1, "${Int.MAX_VALUE}", "needs about")
        }
    }

    test("the water reaches the far wall, stays in the tank, and gains no energy") {
        val water = DamBreak(200).apply { runSerially(900) }
        val all = 0 until water.size()
        all.maxOf(water::x) shouldBe (DamBreak.TANK plusOrMinus 0.1)
        all.minOf { minOf(water.x(it), water.y(it)) } shouldBeGreaterThan -0.01
        all.sumOf { water.y(it) + water.speed(it) * water.speed(it) / (2 * 9.81) } / water.size() shouldBeLessThan 1.05
    }

    test("sph draws its water") {
        val file = tempdir().resolve("water.png")
        adws("sph", "--size", 200, "--steps", 1, "--image", file).succeeded()
        val image = ImageIO.read(file)
        image.getRGB(700, 700) shouldBe -1
        image.getRGB(90, 690) shouldNotBe -1
    }

    test("over-relaxation tends to the solution of Laplace's equation") {
        Relaxation(Block.regular(0, 15, 4)).apply { runSerially(100) }.centre() shouldBe (1.75 / 4 plusOrMinus 1e-9)
    }

    test("the checks notice a sweep that was left out") {
        Elimination(20).apply { runSerially(18) }.residual() shouldBeGreaterThan 1e-6
        Cluster(300).apply { prepare(0) }.error() shouldBe (1.0 plusOrMinus 1e-9)
    }
})
