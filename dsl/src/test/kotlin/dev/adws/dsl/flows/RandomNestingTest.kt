package dev.adws.dsl.flows

import dev.adws.dsl.support.Boom
import dev.adws.dsl.support.EXHAUSTIVE
import dev.adws.dsl.support.Flows
import dev.adws.dsl.support.Trial
import dev.adws.dsl.support.flow
import dev.adws.dsl.support.inThread
import dev.adws.dsl.support.loop
import dev.adws.dsl.support.plainly
import dev.adws.dsl.support.promise
import dev.adws.dsl.support.result
import dev.adws.scheduler.TaskGroup
import dev.adws.scheduler.dataflow.DataflowOptions
import dev.adws.scheduler.dataflow.FlowBuffer
import io.kotest.assertions.withClue
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import java.util.concurrent.atomic.AtomicInteger
import kotlin.random.Random

/** A scope whose tasks count themselves in a buffer, if they update it. */
private class Counting(val scope: Flows, val counter: FlowBuffer) {
    val ran = AtomicInteger()
    val updates = AtomicInteger()
}

/** Scopes, groups, loops and failures inside each other, with tasks that are declared in any scope around them. */
private class RandomNesting(private val trial: Trial) {
    suspend fun scope(random: Random, depth: Int, around: List<Counting>) {
        lateinit var own: Counting
        val stats = trial.flow(DataflowOptions.defaults().withWindow(random.nextInt(6)).withPushThreshold(0)) {
            own = Counting(this, buffer(4))
            task(writes = listOf(own.counter)) { it[own.counter].putInt(0, 0) }
            steps(random.nextInt(), depth, around + own)
        }
        stats.tasks() shouldBe own.ran.get() + 1L
    }

    private suspend fun steps(seed: Int, depth: Int, around: List<Counting>) {
        val random = Random(seed)
        repeat(if (depth == 0) 0 else 3) { step(Random(random.nextInt()), depth - 1, around) }
    }

    private suspend fun step(random: Random, depth: Int, around: List<Counting>) {
        val seed = random.nextInt()
        when (random.nextInt(10)) {
            0 -> scope(random, depth, around)

            1 -> trial.loop(0..2) { steps(seed + it, depth, around) }

            2 -> trial.group(3) {
                val first = fork { steps(seed, depth, around) }
                spawn { steps(seed + 1, depth, around) }
                steps(seed + 2, depth, around)
                first()
            }

            3 -> if (!trial.isKotlin) TaskGroup.isolated(Runnable { plainly { steps(seed, depth, around) } })

            4 -> runCatching {
                trial.flow {
                    task { steps(seed, depth, around) }
                    task { throw Boom() }
                }
            }.exceptionOrNull()!!.let { if (it !is Boom) throw it }

            else -> declare(around.random(random), random.nextBoolean(), seed, depth, around)
        }
    }

    private suspend fun declare(target: Counting, updates: Boolean, seed: Int, depth: Int, around: List<Counting>) {
        val counter = listOf(target.counter)
        target.scope.task(
            reads = if (updates) emptyList() else counter,
            updates = if (updates) counter else emptyList(),
        ) { data ->
            val count = data[target.counter].getInt(0)
            count shouldBe if (updates) target.updates.getAndIncrement() else target.updates.get()
            if (updates) data[target.counter].putInt(0, count + 1)
            steps(seed, depth, around.take(around.indexOf(target) + 1))
            target.ran.incrementAndGet()
        }
    }
}

class RandomNestingTest : FunSpec({
    promise("1, 18: seeded nestings of scopes, groups and loops finish, three roots at a time") {
        val seeds = if (EXHAUSTIVE) 60 else 2
        List(3) { caller ->
            inThread {
                for (seed in caller * seeds until (caller + 1) * seeds) {
                    withClue("seed $seed") { root { RandomNesting(this).scope(Random(seed), 5, emptyList()) } }
                }
            }
        }.forEach { it.result() }
    }
})
