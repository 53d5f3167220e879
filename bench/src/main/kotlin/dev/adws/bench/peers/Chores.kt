@file:JvmName("Chores")

package dev.adws.bench.peers

import kotlinx.coroutines.CoroutineDispatcher
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.delay
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import kotlinx.coroutines.withContext
import java.util.concurrent.atomic.LongAdder

// What applications ask of a dispatcher besides task trees. Each function returns how often it completed its chore.

/** The coroutines that [launchMany] launches each time. */
public const val LAUNCHES: Int = 10_000

/** Launches [LAUNCHES] coroutines and waits for them. */
public fun launchMany(dispatcher: CoroutineDispatcher, times: Int): Int = runBlocking(dispatcher) {
    val ran = LongAdder()
    repeat(times) { coroutineScope { repeat(LAUNCHES) { launch { ran.increment() } } } }
    (ran.sum() / LAUNCHES).toInt()
}

/** Passes a count to another coroutine, which passes back one more. */
public fun pingPong(dispatcher: CoroutineDispatcher, times: Int): Int = runBlocking(dispatcher) {
    val (ping, pong) = List(2) { Channel<Int>() }
    launch { repeat(times) { pong.send(ping.receive() + 1) } }
    var count = 0
    repeat(times) {
        ping.send(count)
        count = pong.receive()
    }
    count
}

/** Goes from the calling thread to [dispatcher] and back. */
public fun roundTrips(dispatcher: CoroutineDispatcher, times: Int): Int = runBlocking {
    var count = 0
    repeat(times) { count = withContext(dispatcher) { count + 1 } }
    count
}

/** Waits 10 ms. */
public fun delays(dispatcher: CoroutineDispatcher, times: Int): Int = runBlocking(dispatcher) {
    (1..times).onEach { delay(10) }.count()
}
