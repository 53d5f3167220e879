package dev.adws.dsl.behaviour

import dev.adws.dsl.support.Boom
import dev.adws.dsl.support.sparingly
import dev.adws.dsl.taskGroup
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.awaitCancellation
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.launch
import kotlinx.coroutines.yield

private const val DEEP = 100_000

private suspend fun nestInTasks(levels: Int, bottom: suspend () -> Unit): Int = if (levels == 0) {
    bottom()
    0
} else {
    taskGroup(1) { fork(1) { nestInTasks(levels - 1, bottom) } }.await() + 1
}

private suspend fun nestInBodies(levels: Int, bottom: suspend () -> Unit): Int = if (levels == 0) {
    bottom()
    0
} else {
    taskGroup { nestInBodies(levels - 1, bottom) + 1 }
}

class DeepNestingTest : FunSpec({
    for ((place, nest) in mapOf("tasks" to ::nestInTasks, "bodies" to ::nestInBodies)) {
        test("12. 100,000 groups nested in $place complete, fail and cancel") {
            sparingly {
                kotlin {
                    nest(DEEP) { yield() } shouldBe DEEP
                    shouldThrow<Boom> { nest(DEEP) { throw Boom() } }
                    val atBottom = CompletableDeferred<Unit>()
                    val job = launch { nest(DEEP) { atBottom.complete(Unit).also { awaitCancellation() } } }
                    atBottom.await()
                    job.cancelAndJoin()
                }
            }
        }
    }
})
