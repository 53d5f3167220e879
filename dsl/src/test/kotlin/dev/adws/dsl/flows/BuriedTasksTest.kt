package dev.adws.dsl.flows

import dev.adws.dsl.support.inThread
import dev.adws.dsl.support.latch
import dev.adws.dsl.support.result
import dev.adws.dsl.support.waitUntil
import dev.adws.dsl.support.withRig
import dev.adws.scheduler.Dataflow
import dev.adws.scheduler.TaskGroup
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import java.util.concurrent.atomic.AtomicInteger

class BuriedTasksTest : FunSpec({
    test("13: a worker that makes way for a root which then blocks strands no dataflow task") {
        withRig(2) {
            val (declared, blocked, done) = List(3) { latch() }
            val scope = inThread {
                java {
                    Dataflow.run { flow ->
                        flow.task().spawn {
                            repeat(500) { flow.task().spawn { if (blocked.count > 0) Thread.sleep(1) } }
                            declared.countDown()
                        }
                        blocked.await()
                    }
                }.also { done.countDown() }
            }
            declared.await()
            val others = List(4) {
                inThread {
                    java {
                        if ("stand-in" !in Thread.currentThread().name) blocked.countDown()
                        done.await()
                    }
                }
            }
            // Stand-ins may have taken all four.
            waitUntil {
                blocked.count == 0L || "worker 0: parked" in scheduler.dump() ||
                    "worker 1: parked" in scheduler.dump()
            }
            blocked.countDown()
            scope.result().tasks() shouldBe 501
            others.forEach { it.result() }
        }
    }

    test("a scope's body can join a task that was forked before it, with no thief to help") {
        withRig(2) {
            val (started, declared) = List(2) { latch(2) }
            val sum = AtomicInteger()
            fun joinFromInside() = TaskGroup.run { group ->
                val earlier = group.fork { 7 }
                Dataflow.run { flow ->
                    flow.task().spawn { sum.incrementAndGet() }
                    declared.countDown()
                    declared.await()
                    sum.addAndGet(earlier.join())
                }
            }
            java {
                Dataflow.run { outer ->
                    repeat(2) {
                        outer.task().spawn {
                            started.countDown()
                            started.await()
                            TaskGroup.isolated(Runnable(::joinFromInside))
                        }
                    }
                }
            }
            sum.get() shouldBe 16
        }
    }
})
