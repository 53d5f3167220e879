package dev.adws.dsl.flows

import dev.adws.dsl.dataflow
import dev.adws.dsl.support.Boom
import dev.adws.dsl.support.STEALING_POLICIES
import dev.adws.dsl.support.everywhere
import dev.adws.dsl.support.flow
import dev.adws.dsl.support.latch
import dev.adws.dsl.support.loop
import dev.adws.dsl.support.promise
import dev.adws.dsl.taskGroup
import dev.adws.scheduler.Dataflow
import dev.adws.scheduler.Policy
import dev.adws.scheduler.TaskGroup
import dev.adws.scheduler.dataflow.DataflowOptions
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.withTimeoutOrNull
import java.lang.ref.WeakReference
import java.util.concurrent.atomic.AtomicInteger

/** Tasks that are declared from elsewhere than their own scope's body. */
class NestedFlowsTest : FunSpec({
    promise("an inner scope may declare tasks of the outer one") {
        val ran = AtomicInteger()
        atEveryGrain {
            flow {
                val outer = this
                flow {
                    task { ran.incrementAndGet() }
                    outer.task { ran.incrementAndGet() }
                }
            }
        }
        ran.get() shouldBe 4
    }

    promise("tasks may declare tasks from their trees and loops") {
        val ran = AtomicInteger()
        root {
            flow {
                loop(0..99) { task { ran.incrementAndGet() } }
                repeat(100) {
                    task {
                        tree(4) { task { ran.incrementAndGet() } }
                        loop(0..99) { task { ran.incrementAndGet() } }
                    }
                }
            }
        }
        ran.get() shouldBe 100 + 100 * 116
    }

    test("15: all workers may declare tasks between a spawn and its isolated join") {
        everywhere(listOf(2), STEALING_POLICIES) {
            val (started, declared) = latch(2) to latch(2)
            fun declareInGroup(flow: Dataflow) = TaskGroup.run { group ->
                group.spawn {}
                flow.task().spawn {}
                declared.countDown()
                declared.await()
            }
            java {
                Dataflow.run { flow ->
                    repeat(2) {
                        flow.task().spawn {
                            started.countDown()
                            started.await()
                            TaskGroup.isolated(Runnable { declareInGroup(flow) })
                        }
                    }
                }
            }.tasks() shouldBe 4
        }
    }

    promise("13: a task that is declared in a nested group may be stolen", listOf(2, 3), STEALING_POLICIES) {
        val ran = latch(3)
        root {
            flow {
                group(1) {
                    repeat(3) { task { ran.countDown() } }
                    ran.await()
                }
            }
        }
    }

    test("4: a nested group that fails stops declaring") {
        everywhere {
            kotlin {
                dataflow {
                    val declaring = CompletableDeferred<Unit>()
                    shouldThrow<Boom> {
                        taskGroup {
                            spawn {
                                declaring.await()
                                throw Boom()
                            }
                            while (true) task { declaring.complete(Unit) }
                        }
                    }
                }
            }
        }
    }

    test("5: a time-out stops a producer, held back or not") {
        everywhere {
            kotlin {
                dataflow { withTimeoutOrNull(5) { while (true) task {} } }
                dataflow(DataflowOptions.defaults().withWindow(4)) {
                    val gaveUp = CompletableDeferred<Unit>()
                    withTimeoutOrNull(5) { while (true) task { gaveUp.await() } }
                    gaveUp.complete(Unit)
                }
            }
        }
    }

    promise("20: a task that goes on declaring retains none that have ended", listOf(1), listOf(Policy.adws())) {
        var retained = true
        root {
            flow(DataflowOptions.defaults().withWindow(10)) {
                val (link, start) = listOf(buffer(8)) to listOf(buffer(8))
                task(writes = link + start)
                task(reads = start) {
                    var early = WeakReference<Any>(null)
                    task(updates = link) { early = WeakReference(it) }
                    repeat(1000) { task(updates = link) }
                    System.gc()
                    retained = early.get() != null
                }
            }
        }
        retained shouldBe false
    }
})
