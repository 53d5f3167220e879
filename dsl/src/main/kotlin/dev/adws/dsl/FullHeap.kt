package dev.adws.dsl

import java.util.concurrent.locks.LockSupport

private const val RETRY_NANOS = 1_000_000L

/** Repeats a small allocation until it succeeds, where giving up would leave a group waiting for ever. */
internal inline fun <T> despiteFullHeap(allocate: () -> T): T {
    while (true) {
        try {
            return allocate()
        } catch (_: OutOfMemoryError) {
            awaitFreeHeap()
        }
    }
}

internal fun awaitFreeHeap(): Unit = LockSupport.parkNanos(RETRY_NANOS)
