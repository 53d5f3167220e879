package dev.adws.dsl.flows

import dev.adws.dsl.support.Flows
import dev.adws.dsl.support.flow
import dev.adws.dsl.support.loop
import dev.adws.dsl.support.promise
import dev.adws.scheduler.Policy
import dev.adws.scheduler.dataflow.DataflowOptions
import dev.adws.scheduler.dataflow.FlowBuffer
import dev.adws.scheduler.dataflow.TaskData
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.assertions.withClue
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import io.kotest.matchers.string.shouldNotContain
import kotlinx.coroutines.flow.toList
import java.util.concurrent.atomic.AtomicInteger
import kotlin.random.Random

private const val BUFFERS = 12

/** One task of a random program: the buffers' numbers. */
private class Step(random: Random) {
    private val named = (0 until BUFFERS).shuffled(random).take(random.nextInt(1, 6)).groupBy { random.nextInt(4) }
    val writes = named[0].orEmpty()
    val updates = named[1].orEmpty()
    val reads = named[2].orEmpty() + named[3].orEmpty()
    private val salt = random.nextLong()

    fun run(get: (Int) -> Long, set: (Int, Long) -> Unit): Long {
        val mixed = (reads + updates).fold(salt) { hash, buffer -> hash * 31 + get(buffer) }
        for (buffer in writes + updates) set(buffer, mixed + buffer)
        return mixed
    }
}

private fun optionsOf(bits: Int) = DataflowOptions.defaults().withPushThreshold(0)
    .withWorkPushing(bits and 1 == 0)
    .withTopologyAwareStealing(bits and 2 == 0)
    .withDependenceAwareAllocation(bits and 4 == 0)
    .withWindow(if (bits % 3 == 0) 5 else 0)

private val FEW = listOf(1, 3)
private val ADWS = listOf(Policy.adws())

class DependencesTest : FunSpec({
    promise("1, 2: a random program sees what the serial one does, under all options") {
        for (seed in 0 until 8) {
            val random = Random(seed)
            val steps = List(150) { Step(random) }
            val serial = LongArray(BUFFERS)
            val seen = LongArray(steps.size)
            val stats = root {
                flow(optionsOf(seed)) {
                    val all = List(BUFFERS) { buffer(8 + 100 * it) }
                    task(writes = all) { data -> all.forEach { data[it].putLong(it.size() - 8, 0) } }
                    for ((i, step) in steps.withIndex()) {
                        task("$i", all.slice(step.reads), all.slice(step.writes), all.slice(step.updates)) { data ->
                            seen[i] += step.run({ data[all[it]].getLong(100 * it) }) { buffer, value ->
                                data[all[buffer]].putLong(100 * buffer, value)
                            }
                        }
                    }
                }
            }
            withClue("seed $seed") { seen.toList() shouldBe steps.map { it.run(serial::get, serial::set) } }
            stats.tasks() shouldBe steps.size + 1
        }
    }

    promise("tasks declare tasks, and open groups, loops and other scopes, at every grain") {
        atEveryGrain {
            val leaves = AtomicInteger()
            flow(DataflowOptions.defaults().withWindow(4)) {
                suspend fun grow(depth: Int) {
                    val count = buffer(4)
                    task(reads = listOf(count)) { data -> loop(1..data[count].getInt(0)) { leaves.incrementAndGet() } }
                    task(writes = listOf(count)) { data ->
                        data[count].putInt(0, 3)
                        flow { task { tree(2) { leaves.incrementAndGet() } } }
                        if (depth > 0) tree(1) { grow(depth - 1) }
                    }
                }
                grow(4)
            }
            leaves.get() shouldBe 31 * 7
        }
    }

    promise("an input that nobody writes is an error that names the buffer and its readers") {
        shouldThrow<IllegalStateException> {
            root {
                flow(DataflowOptions.defaults().withWindow(2)) {
                    val (lost, next) = listOf(buffer(8, "lost"), buffer(8))
                    task("reader", reads = listOf(lost), writes = listOf(next)) { error("ran") }
                    repeat(20) { task(updates = listOf(next)) { error("ran") } }
                }
            }
        }.message shouldBe "No task writes buffer 'lost', which is the input of task 'reader'"
    }

    promise("a cycle is an error that names its tasks, and no others") {
        val message = shouldThrow<IllegalStateException> {
            root {
                flow {
                    val (a, b, c) = List(3) { buffer(8) }
                    task("bystander", reads = listOf(a))
                    task("x", reads = listOf(a), writes = listOf(b))
                    task("y", reads = listOf(b), writes = listOf(c))
                    task("z", reads = listOf(c), writes = listOf(a))
                }
            }
        }.message
        for (words in listOf("cycle", "'x' waits for task 'z'", "'z' waits for task 'y'")) message shouldContain words
        message shouldNotContain "bystander"
    }

    promise("7: misuse is refused with its cause, and leaves the scope working", FEW, ADWS) {
        root {
            lateinit var ended: Flows
            lateinit var foreign: FlowBuffer
            lateinit var kept: TaskData
            flow {
                ended = this
                foreign = buffer(8)
                task(writes = listOf(foreign)) { kept = it }
            }
            shouldThrow<IllegalStateException> { ended.task() }.message shouldContain "has ended"
            shouldThrow<IllegalStateException> { ended.buffer(1) }.message shouldContain "has ended"
            shouldThrow<IllegalStateException> { kept[foreign] }.message shouldContain "has ended"
            flow {
                val (own, released) = List(2) { listOf(buffer(8)) }
                released[0].release()
                shouldThrow<IllegalArgumentException> { buffer(-3) }.message shouldContain "-3"
                shouldThrow<IllegalArgumentException> { task(reads = listOf(foreign)) }.message shouldContain "another"
                shouldThrow<IllegalArgumentException> { task(reads = own, writes = own) }.message shouldContain "twice"
                shouldThrow<IllegalStateException> { task(reads = released) }.message shouldContain "released"
                task(writes = own) { shouldThrow<IllegalArgumentException> { it[foreign] } }
                task(reads = own) { it[own[0]].isReadOnly shouldBe true }
            }.tasks() shouldBe 2
        }
    }
})
