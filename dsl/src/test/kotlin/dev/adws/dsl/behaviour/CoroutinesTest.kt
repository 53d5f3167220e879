package dev.adws.dsl.behaviour

import dev.adws.dsl.Adws
import dev.adws.dsl.support.KotlinApi
import dev.adws.dsl.support.RandomTree
import dev.adws.dsl.support.Trial
import dev.adws.dsl.support.everywhere
import dev.adws.dsl.support.fib
import dev.adws.dsl.support.runInJava
import dev.adws.dsl.support.runInKotlin
import dev.adws.dsl.support.runSerially
import dev.adws.dsl.support.waitUntil
import dev.adws.dsl.support.withRig
import dev.adws.dsl.taskGroup
import dev.adws.scheduler.Policy
import dev.adws.scheduler.Scheduler
import dev.adws.scheduler.TaskGroup
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.collections.shouldBeEmpty
import io.kotest.matchers.ints.shouldBeLessThanOrEqual
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldStartWith
import kotlinx.coroutines.CoroutineName
import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.Dispatchers
import kotlinx.coroutines.ThreadContextElement
import kotlinx.coroutines.async
import kotlinx.coroutines.cancelAndJoin
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.currentCoroutineContext
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.asFlow
import kotlinx.coroutines.flow.flowOn
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.joinAll
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.selects.select
import kotlinx.coroutines.sync.Mutex
import kotlinx.coroutines.sync.withLock
import kotlinx.coroutines.withContext
import kotlinx.coroutines.yield
import java.util.concurrent.ConcurrentLinkedQueue
import java.util.concurrent.atomic.AtomicBoolean
import java.util.concurrent.atomic.AtomicInteger
import kotlin.coroutines.CoroutineContext

/** Keeps a stack on each thread, and notes any restore that does not undo the latest update. */
private class Label(val text: String, val faults: MutableCollection<String>) : ThreadContextElement<Any> {
    override val key get() = Label

    override fun updateThreadContext(context: CoroutineContext): Any = Pair(text, Any()).also(stack.get()::add)

    override fun restoreThreadContext(context: CoroutineContext, oldState: Any) {
        if (stack.get().removeLastOrNull() !== oldState) faults.add("$text was restored out of order")
    }

    companion object : CoroutineContext.Key<Label> {
        val stack: ThreadLocal<MutableList<Pair<String, Any>>> = ThreadLocal.withInitial(::ArrayList)
        val current get() = stack.get().lastOrNull()?.first
    }
}

class CoroutinesTest : FunSpec({
    test("8. a producer and a consumer meet at a rendezvous channel, in either spawn order") {
        everywhere {
            for (producerFirst in listOf(true, false)) {
                Trial(this, KotlinApi).atEveryGrain {
                    val channel = Channel<Int>()
                    var sum = 0
                    val producer = suspend { repeat(100) { channel.send(it) } }
                    val consumer = suspend { repeat(100) { sum += channel.receive() } }
                    taskGroup(2) {
                        spawn(1, if (producerFirst) producer else consumer)
                        spawn(1, if (producerFirst) consumer else producer)
                    }
                    sum shouldBe 4950
                }
            }
        }
    }

    test("8. a task may suspend on anything") {
        everywhere {
            val mutex = Mutex()
            var count = 0
            val trial = Trial(this, KotlinApi)
            kotlin {
                trial.tree(6) { leaf ->
                    when (leaf % 4) {
                        0 -> delay(1)

                        1 -> withContext(Dispatchers.IO) { fib(8) } shouldBe 21

                        2 -> (1..3).asFlow().map { fib(it + 4) }.flowOn(Dispatchers.IO).toList() shouldBe
                            listOf(5, 8, 13)

                        else -> withContext(Dispatchers.Unconfined) { delay(1) }
                    }
                    Thread.currentThread().name shouldStartWith threadName
                    mutex.withLock { count = count.also { yield() } + 1 }
                }
                taskGroup { (1..3).asFlow().collect { spawn { mutex.withLock { count++ } } } }
            }
            count shouldBe 67
        }
    }

    test("9. on one worker, tasks that do not suspend run in the order of the serial program") {
        everywhere(workers = listOf(1)) {
            for (seed in 1..20) {
                val tree = RandomTree(seed, depth = 5, exactHints = seed % 2 == 0).root
                val serial = buildList { tree.runSerially(::add) }
                kotlin { buildList { tree.runInKotlin(::add) } } shouldBe serial
                java { buildList { tree.runInJava(::add) } } shouldBe serial
            }
        }
    }

    test("9. the order holds through deep nesting, and while the tree makes way for others") {
        everywhere(workers = listOf(1)) {
            val order = ArrayList<Int>()
            suspend fun visit(level: Int): Unit = taskGroup {
                spawn { order += level }
                if (level < 5000) spawn { visit(level + 1) }
                spawn { order += -level }
            }
            kotlin {
                val other = launch { while (true) yield() }
                visit(1)
                other.cancel()
            }
            order shouldBe (1..5000) + (-5000..-1)
        }
    }

    test("10. tasks see the caller's context, whose thread elements nest strictly and leave the workers clean") {
        everywhere {
            val faults = ConcurrentLinkedQueue<String>()
            fun expect(text: String?) = Label.current.let { if (it != text) faults.add("$it instead of $text") }
            val trial = Trial(this, KotlinApi)
            kotlin(CoroutineName("caller")) {
                withContext(Label("outer", faults)) {
                    trial.tree(7) { leaf ->
                        currentCoroutineContext()[CoroutineName]?.name shouldBe "caller"
                        expect("outer")
                        if (leaf % 16 == 0) delay(1)
                        if (leaf % 8 == 0) withContext(Label("inner", faults)) { trial.tree(2) { expect("inner") } }
                        expect("outer")
                    }
                    expect("outer")
                }
                expect(null)
                trial.tree(8) { expect(null) }
            }
            java { TaskGroup.run(workers) { g -> repeat(workers) { g.spawn(1) { expect(null) } } } }
            faults.shouldBeEmpty()
        }
    }

    test("10. a thread element that throws fails the tree instead of losing a task") {
        withRig(2, Policy.noStealing()) {
            val faulty = object : ThreadContextElement<Unit> {
                override val key = object : CoroutineContext.Key<ThreadContextElement<Unit>> {}

                override fun updateThreadContext(context: CoroutineContext) = check(Scheduler.currentWorker() != 1)

                override fun restoreThreadContext(context: CoroutineContext, oldState: Unit) = Unit
            }
            shouldThrow<IllegalStateException> {
                kotlin { taskGroup(1) { withContext(faulty) { taskGroup(2) { spawn(1) {} } } } }
            }
        }
    }

    test("11. launch, async, select, flowOn, yield and limitedParallelism work on the dispatcher") {
        everywhere {
            kotlin {
                val never = Channel<Long>()
                val soon = async { fib(10) }
                select {
                    never.onReceive { it }
                    soon.onAwait { it }
                } shouldBe 55
                val undispatched = async(start = CoroutineStart.UNDISPATCHED) { fib(12) }
                undispatched.await() shouldBe 144
                val ranks = withContext(Dispatchers.IO) {
                    (1..5).asFlow().map { Scheduler.currentWorker() }.flowOn(dispatcher).toList()
                }
                ranks.all { it in 0..<workers } shouldBe true

                val limited = dispatcher.limitedParallelism(1)
                val (inside, most) = List(2) { AtomicInteger() }
                List(50) {
                    launch(limited) {
                        most.accumulateAndGet(inside.incrementAndGet(), ::maxOf)
                        Thread.yield()
                        inside.decrementAndGet()
                        fib(8) shouldBe 21
                    }
                }.joinAll()
                most.get() shouldBe 1
            }
        }
    }

    test("11. no more coroutines run at once than there are workers, even if they block") {
        everywhere(workers = listOf(1, 2, 3)) {
            val (inside, most) = List(2) { AtomicInteger() }
            kotlin {
                repeat(2 * workers) {
                    launch {
                        most.accumulateAndGet(inside.incrementAndGet(), ::maxOf)
                        Thread.sleep(50)
                        inside.decrementAndGet()
                    }
                }
            }
            most.get() shouldBeLessThanOrEqual workers
        }
    }

    test("11. N yielding loops on N workers starve nothing") {
        everywhere {
            kotlin {
                val stop = AtomicBoolean()
                val loop = suspend { while (!stop.get()) yield() }
                repeat(workers) { launch { loop() } }
                launch { taskGroup(workers) { repeat(workers) { spawn(1, loop) } } }
                withContext(Dispatchers.IO) { withContext(dispatcher) { fib(15) } } shouldBe 610
                async { java { 1 } }.await() shouldBe 1
                stop.set(true)
            }
        }
    }

    test("11. a long task tree lets other coroutines in") {
        everywhere {
            runBlocking {
                val long = launch(dispatcher) { taskGroup(workers) { repeat(workers) { spawn(1) { fib(90) } } } }
                waitUntil { scheduler.dump().lines().count { ": running" in it } == workers }
                withContext(dispatcher) { delay(1) }
                long.isActive shouldBe true
                long.cancelAndJoin()
            }
        }
    }

    test("off a worker, a group moves to the shared scheduler and comes back") {
        withRig(1) {
            runBlocking {
                val caller = Thread.currentThread()
                taskGroup { fork { Thread.currentThread().name }.await() } shouldStartWith "adws-shared"
                Thread.currentThread() shouldBe caller
                withContext(Dispatchers.Adws) { fib(15) } shouldBe 610
            }
        }
    }
})
