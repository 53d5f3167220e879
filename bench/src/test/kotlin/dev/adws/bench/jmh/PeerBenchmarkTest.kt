package dev.adws.bench.jmh

import dev.adws.bench.BoundedSpec
import dev.adws.samples.grid.KernelKind
import io.kotest.assertions.throwables.shouldThrow
import io.kotest.matchers.shouldBe
import java.util.function.IntConsumer

class PeerBenchmarkTest : BoundedSpec({
    fun heat() = HeatBenchmark().apply {
        size = 200
        kernel = KernelKind.SCALAR
    }

    fun matmul() = MatmulBenchmark().apply {
        size = 270
        kernel = KernelKind.SCALAR
    }

    fun fib(throughDsl: Boolean) = FibBenchmark().apply {
        size = 14
        dsl = throughDsl
    }

    val samples = mapOf<String, () -> PeerBenchmark>(
        "heat2d" to ::heat,
        "matmul" to ::matmul,
        "fib-java" to { fib(false) },
        "fib-dsl" to { fib(true) },
    )

    val chores = DispatcherBenchmark.Chore.entries.associate { chosen ->
        "$chosen" to { DispatcherBenchmark().apply { chore = chosen } }
    }

    for ((name, create) in samples + chores + ("submit" to ::SubmitBenchmark)) {
        val peers = when (name) {
            in chores -> listOf(Peer.ASYNC, Peer.ADWS)
            "submit" -> listOf(Peer.FORKJOIN, Peer.ADWS)
            else -> Peer.entries.filter { it != Peer.LIMIT || name == "heat2d" }
        }
        for (chosen in peers) {
            test("$name on $chosen agrees with serial code after an odd number of steps") {
                val benchmark = create().apply {
                    peer = chosen
                    workers = 3
                    steps = 3
                    setUp()
                    run()
                }
                try {
                    benchmark.agreesWithSerial {
                        benchmark.steps = it
                        benchmark.run()
                    } shouldBe true
                } finally {
                    benchmark.tearDown()
                }
            }
        }

        test("the check of $name notices a peer that does nothing") {
            val benchmark = create().apply {
                peer = peers.first()
                workers = 2
            }
            benchmark.prepare().accept(1)
            benchmark.agreesWithSerial {} shouldBe false
        }
    }

    test("a wrong result fails the trial, which still cleans up") {
        var cleaned = false
        val wrong = object : PeerBenchmark() {
            override fun prepare() = IntConsumer {}.also { atEnd { cleaned = true } }

            override fun agreesWithSerial(runSteps: IntConsumer) = false
        }
        wrong.workers = 3
        wrong.setUp()
        shouldThrow<IllegalStateException> { wrong.tearDown() }
        cleaned shouldBe true
    }

    test("the busy process runs until it is closed") {
        fun children() = ProcessHandle.current().children().toList().toSet()
        val before = children()
        val child = BusyProcess.start().use { (children() - before).single() }
        child.isAlive shouldBe false
    }
})
