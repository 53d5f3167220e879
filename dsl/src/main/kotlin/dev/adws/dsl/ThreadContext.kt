package dev.adws.dsl

import kotlinx.coroutines.ThreadContextElement
import kotlin.coroutines.CoroutineContext

/** The [ThreadContextElement]s of a context, to install wherever a tree's code starts from a queue. */
internal class ThreadContext private constructor(
    private val context: CoroutineContext,
    private val elements: List<ThreadContextElement<Any?>>,
) {
    /** Returns what [restore] needs. */
    fun install(): Array<Any?> = Array(elements.size) { elements[it].updateThreadContext(context) }

    fun restore(saved: Array<Any?>) {
        for (i in elements.indices.reversed()) elements[i].restoreThreadContext(context, saved[i])
    }

    companion object {
        /** Null if the context has no such element. */
        @Suppress("UNCHECKED_CAST")
        fun of(context: CoroutineContext): ThreadContext? {
            val elements = context.fold(null as List<ThreadContextElement<Any?>>?) { found, element ->
                (element as? ThreadContextElement<Any?>)?.let { found.orEmpty() + it } ?: found
            }
            return elements?.let { ThreadContext(context, it) }
        }
    }
}
