package dev.adws.dsl.support

import dev.adws.dsl.taskGroup
import dev.adws.scheduler.TaskGroup
import kotlin.random.Random

/** A task: a leaf if it has no groups. Its groups run one after another. */
class Node(val id: Int, val groups: List<Group>)

/** [own] is what the body runs itself, after its spawns. */
class Group(val total: Int, val children: List<Pair<Int, Node>>, val own: Node?)

class RandomTree(seed: Int, depth: Int, private val exactHints: Boolean) {
    private val random = Random(seed)
    var size = 0
        private set
    val root = node(depth, mayBeLeaf = false)

    private fun node(depth: Int, mayBeLeaf: Boolean = true): Node {
        val id = size++
        if (depth == 0 || (mayBeLeaf && random.nextInt(6) == 0)) return Node(id, emptyList())
        return Node(id, List(if (random.nextInt(4) == 0) 2 else 1) { group(depth) })
    }

    private fun group(depth: Int): Group {
        val children = List(random.nextInt(1, 5)) { hint() to node(depth - 1) }
        val own = if (random.nextInt(3) == 0) node(depth - 1) else null
        val total = if (exactHints) children.sumOf { it.first } + (if (own == null) 0 else hint()) else hint()
        return Group(total, children, own)
    }

    private fun hint() =
        if (exactHints) random.nextInt(1, 10) else listOf(0, 1, 2, 7, 1000, Int.MAX_VALUE).random(random)
}

fun Node.runSerially(leaf: (Int) -> Unit) {
    if (groups.isEmpty()) leaf(id)
    for (group in groups) {
        group.children.forEach { it.second.runSerially(leaf) }
        group.own?.runSerially(leaf)
    }
}

fun Node.runInJava(leaf: (Int) -> Unit) {
    if (groups.isEmpty()) leaf(id)
    for (group in groups) {
        TaskGroup.run(group.total) { g ->
            for ((work, child) in group.children) g.spawn(work) { child.runInJava(leaf) }
            group.own?.runInJava(leaf)
        }
    }
}

suspend fun Node.runInKotlin(leaf: (Int) -> Unit) {
    if (groups.isEmpty()) leaf(id)
    for (group in groups) {
        taskGroup(group.total) {
            for ((work, child) in group.children) spawn(work) { child.runInKotlin(leaf) }
            group.own?.runInKotlin(leaf)
        }
    }
}

fun javaFib(n: Int): Long = if (n < 2) {
    n.toLong()
} else {
    TaskGroup.call(3) { g ->
        val a = g.fork(2) { javaFib(n - 1) }
        javaFib(n - 2) + a.join()
    }
}

suspend fun fib(n: Int): Long = if (n < 2) {
    n.toLong()
} else {
    taskGroup(work = 3) {
        val a = fork(2) { fib(n - 1) }
        fib(n - 2) + a.await()
    }
}
