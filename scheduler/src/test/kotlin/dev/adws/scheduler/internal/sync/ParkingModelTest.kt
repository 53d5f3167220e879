package dev.adws.scheduler.internal.sync

import io.kotest.core.spec.style.FunSpec
import java.util.concurrent.atomic.AtomicBoolean
import java.util.concurrent.atomic.AtomicInteger

/** A queue whose entries are all alike. */
private class Tokens {
    private val count = AtomicInteger()
    val isEmpty get() = count.get() == 0

    fun add() = count.incrementAndGet()

    fun take(): Boolean = count.getAndUpdate { maxOf(0, it - 1) } > 0
}

/** Sleeps until there is something to take, as an idle worker does. A lost wake-up is a hang. */
private fun Parking.awaitOne(rank: Int, queue: Tokens) {
    while (!queue.take()) {
        if (prepareToSleep(rank) { !queue.isEmpty }) sleep(rank)
    }
}

class ParkingModelTest : FunSpec({
    test("a push wakes a worker that is going to sleep") {
        modelCheck(200) {
            val parking = Parking(1)
            val queue = Tokens()
            concurrently({ parking.awaitOne(0, queue) }, { queue.add().also { parking.callScout(0) } })
            check(queue.isEmpty)
        }
    }

    test("two pushes wake two workers, though each blocks in what it takes") {
        modelCheck(700) {
            val parking = Parking(2)
            val queue = Tokens()
            fun work(rank: Int) {
                parking.awaitOne(rank, queue)
                parking.foundWork(rank, { !queue.isEmpty }, { false })
            }
            concurrently({ work(0) }, { work(1) }, { repeat(2) { queue.add().also { parking.callScout(0) } } })
            check(queue.isEmpty)
        }
    }

    test("mail for a worker that blocks in other mail reaches a sleeper") {
        modelCheck(700) {
            val parking = Parking(2)
            val mail = Tokens()
            val busy = AtomicBoolean()
            fun work(rank: Int) {
                parking.awaitOne(rank, mail)
                if (rank == 0) busy.set(true)
                parking.foundWork(rank, { !mail.isEmpty }, { rank == 0 && !mail.isEmpty })
            }
            concurrently({ work(0) }, { work(1) }, {
                repeat(2) { mail.add().also { parking.announceMail(0) { busy.get() } } }
            })
            check(mail.isEmpty)
        }
    }

    test("a submission that races with close is either rejected or run, and the worker ends") {
        modelCheck(700) {
            val parking = Parking(1)
            val queue = Tokens()
            val lifecycle = Lifecycle(queue::isEmpty) { parking.wake(0) }
            val (accepted, ran) = List(2) { AtomicInteger() }
            lifecycle.enterIfAlive()
            val worker = {
                var alive = true
                while (alive) {
                    if (queue.take()) {
                        ran.incrementAndGet()
                    } else if (parking.prepareToSleep(0) { !queue.isEmpty }) {
                        lifecycle.leave()
                        parking.sleep(0)
                        alive = lifecycle.enterIfAlive()
                    }
                }
            }
            val submitter = {
                if (lifecycle.enterIfOpen()) {
                    queue.add()
                    accepted.incrementAndGet()
                    parking.callScout(0)
                    lifecycle.leave()
                }
            }
            concurrently(worker, submitter, lifecycle::close)
            check(accepted.get() == ran.get()) { "accepted $accepted, ran $ran" }
        }
    }
})
