package dev.adws.samples.flow

import dev.adws.samples.BoundedSpec
import dev.adws.samples.adws
import dev.adws.samples.bitonic.Bitonic
import dev.adws.samples.factor.Cholesky
import dev.adws.samples.factor.Factorisation
import dev.adws.samples.factor.SparseLu
import dev.adws.samples.onEveryScheduler
import dev.adws.samples.seidel.Seidel
import dev.adws.scheduler.dataflow.DataflowOptions
import io.kotest.matchers.collections.shouldHaveSize
import io.kotest.matchers.shouldBe
import org.ejml.data.DMatrixRMaj
import org.ejml.dense.row.CommonOps_DDRM
import org.ejml.dense.row.MatrixFeatures_DDRM
import org.ejml.dense.row.factory.DecompositionFactory_DDRM

private const val SIZE = 75

private fun matrix(entry: (Int, Int) -> Double) = DMatrixRMaj(Array(SIZE) { i -> DoubleArray(SIZE) { entry(i, it) } })

private fun Factorisation.solved() = apply { onEveryScheduler { solve(it, DataflowOptions.defaults()) } }.factors()

class FlowSamplesTest : BoundedSpec({
    val commands = listOf(
        "seidel --size 70 --block 16 --steps 5",
        "bitonic --size 5001",
        "kmeans --size 3000",
        "cholesky --size 70 --block 16",
        "sparselu --size 130 --block 8",
        "fmradio --size 40",
    )
    for (command in commands) {
        test("'$command' is verified, with one checksum however it is scheduled") {
            val variants = listOf(
                "--workers 1",
                "--workers 3 --no-pushing --random-stealing --local-allocation",
                "--workers 8 --topology numa:4\tcore:2\tpu:1",
                "--workers 2 --policy noStealing",
            )
            val results = variants.map { adws(*"$command $it --verify".split(' ').toTypedArray()).succeeded() }
            results.map { it["verified"] }.toSet() shouldBe setOf("true")
            results.map { it["checksum"] }.toSet() shouldHaveSize 1
        }
    }

    test("a problem that has not been solved does not agree with serial code") {
        for (problem in listOf(Seidel(20, 8, 1), Bitonic(100, 16), Cholesky(20, 8), SparseLu(20, 8))) {
            problem.agreesWithSerial() shouldBe false
        }
    }

    test("cholesky gives EJML's factor") {
        val problem = Cholesky(SIZE, 16)
        val ours = problem.solved()
        val theirs = DecompositionFactory_DDRM.chol(SIZE, true).apply { decompose(matrix(problem::entry)) }
        MatrixFeatures_DDRM.isIdentical(DMatrixRMaj(ours), theirs.getT(null), 1e-11) shouldBe true
    }

    test("sparselu gives EJML's factors, and their product is the matrix") {
        val problem = SparseLu(SIZE, 8)
        val ours = problem.solved()
        val lower = matrix { i, j ->
            if (i == j) {
                1.0
            } else if (j < i) {
                ours[i][j]
            } else {
                0.0
            }
        }
        val upper = matrix { i, j -> if (j >= i) ours[i][j] else 0.0 }
        val theirs = DecompositionFactory_DDRM.lu(SIZE, SIZE).apply { decompose(matrix(problem::entry)) }
        MatrixFeatures_DDRM.isIdentical(lower, theirs.getLower(null), 1e-11) shouldBe true
        MatrixFeatures_DDRM.isIdentical(upper, theirs.getUpper(null), 1e-11) shouldBe true
        MatrixFeatures_DDRM.isIdentical(CommonOps_DDRM.mult(lower, upper, null), matrix(problem::entry), 1e-11) shouldBe
            true
    }
})
