package dev.adws.scheduler.internal.sync

import dev.adws.scheduler.withDeadline
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import java.lang.ref.WeakReference
import java.util.concurrent.atomic.AtomicBoolean
import java.util.concurrent.atomic.AtomicIntegerArray
import kotlin.concurrent.thread
import kotlin.random.Random

class WorkDequeTest : FunSpec({
    test("it grows, and agrees with a plain deque") {
        val random = Random(1)
        val deque = WorkDeque.create<Int>()
        val model = ArrayDeque<Int>()
        repeat(200_000) { step ->
            when (random.nextInt(if (step / 50_000 % 2 == 0) 8 else 3)) {
                0 -> deque.pop() shouldBe model.removeLastOrNull()
                1 -> deque.steal { true } shouldBe model.removeFirstOrNull()
                2 -> deque.steal { false } shouldBe null
                else -> deque.push(step).also { model.addLast(step) }
            }
            deque.size() shouldBe model.size
        }
    }

    test("with thieves at work every entry is taken once") {
        val deque = WorkDeque.create<Int>()
        val taken = AtomicIntegerArray(500_000)
        withDeadline({ "size ${deque.size()}" }) {
            val done = AtomicBoolean()
            val thieves = List(2) { thread { while (!done.get()) deque.steal { true }?.let(taken::incrementAndGet) } }
            val random = Random(2)
            for (entry in 0..<taken.length()) {
                deque.push(entry)
                if (random.nextBoolean()) deque.pop()?.let(taken::incrementAndGet)
            }
            generateSequence(deque::pop).forEach(taken::incrementAndGet)
            done.set(true)
            thieves.forEach(Thread::join)
        }
        (0..<taken.length()).count { taken[it] != 1 } shouldBe 0
    }

    test("it lets go of a stolen entry") {
        val deque = WorkDeque.create<Any>().apply { push(Any()) }
        val stolen = WeakReference(deque.steal { true })
        deque.clearStolen()
        System.gc()
        stolen.get() shouldBe null
        deque.size() shouldBe 0
    }
})
