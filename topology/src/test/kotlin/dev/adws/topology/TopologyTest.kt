package dev.adws.topology

import io.kotest.assertions.throwables.shouldThrow
import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.collections.shouldBeEmpty
import io.kotest.matchers.shouldBe
import io.kotest.matchers.shouldNotBe

class TopologyTest : FunSpec({
    test("a flat topology has one package, one node and a core for each CPU") {
        val flat = Topology.flat(3)
        flat.cpus() shouldBe listOf(0, 1, 2)
        flat.cores() shouldBe (0..2).map { Core(Core.FULL_CAPACITY, listOf(it)) }
        flat.packages() shouldBe listOf(CpuPackage(listOf(0, 1, 2)))
        flat.nodes() shouldBe listOf(NumaNode(0, listOf(0, 1, 2)))
        flat.caches().shouldBeEmpty()
    }

    test("a uniform topology numbers its CPUs core by core") {
        val server = Topology.builder().uniform(4, 16, 2).cachePerCore(2, 1024).cachePerPackage(3, 4096).build()
        server.toString() shouldBe "cpus=128 cores=64 packages=4 nodes=4 l3=4"
        server.cores()[17].cpus shouldBe listOf(34, 35)
        server.caches(2)[17] shouldBe Cache(2, 1024, listOf(34, 35))
        server.caches(3)[1] shouldBe Cache(3, 4096, (32..63).toList())
        server.nodes()[3] shouldBe NumaNode(3, (96..127).toList())
    }

    test("uniform parts of different shapes are numbered on") {
        val machine = Topology.builder().uniform(1, 2, 2).uniform(1, 3, 1).build()
        machine.nodes() shouldBe listOf(NumaNode(0, listOf(0, 1, 2, 3)), NumaNode(1, listOf(4, 5, 6)))
    }

    test("a machine may be asymmetric, with gaps in its ids, a CPU in no node and a node without CPUs") {
        val machine = Topology.builder()
            .coreWithCapacity(600, 2000).core(8, 0).core(5)
            .node(7).node(2, 8, 0, 5)
            .build()
        machine.cpus() shouldBe listOf(0, 5, 8, 2000)
        machine.cores() shouldBe listOf(Core(1024, listOf(0, 8)), Core(1024, listOf(5)), Core(600, listOf(2000)))
        machine.nodes() shouldBe listOf(NumaNode(2, listOf(0, 5, 8)), NumaNode(7, listOf()))
        machine.toString() shouldBe "cpus=4 cores=3 packages=1 nodes=1 l3=0"
    }

    test("a distance holds both ways unless the way back is given, and defaults to 10 and 20") {
        val machine = Topology.builder().uniform(3, 1, 1).distance(2, 0, 31).distance(0, 2, 30).distance(0, 1, 12)
            .build()
        (0..2).map { from -> (0..2).map { to -> machine.distance(from, to) } } shouldBe
            listOf(listOf(10, 12, 30), listOf(12, 10, 20), listOf(31, 20, 10))
    }

    test("equality depends on the machine, not on how it was described") {
        val byHand = Topology.builder().core(1).core(0).distance(0, 0, 10).build()
        byHand shouldBe Topology.flat(2)
        byHand.hashCode() shouldBe Topology.flat(2).hashCode()
        Topology.builder().uniform(1, 2, 1).cachePerPackage(3, 1).build() shouldNotBe byHand
        Topology.builder().uniform(2, 1, 1).distance(0, 1, 21).build() shouldNotBe Topology.uniform(2, 1, 1)
    }

    test("a topology changes neither through its builder nor through its lists") {
        val builder = Topology.builder().core(0)
        val machine = builder.build()
        builder.core(1).cache(1, 1, 0).distance(0, 0, 11)
        machine shouldBe Topology.flat(1)
        listOf(machine.cpus(), machine.cores(), machine.nodes(), machine.packages(), machine.cores()[0].cpus).forEach {
            shouldThrow<UnsupportedOperationException> { it.clear() }
        }
    }

    context("a bad argument is named with its value") {
        mapOf<String, TopologyBuilder.() -> Any>(
            "cpus must be between 1 and 65536, was 0" to { Topology.flat(0) },
            "cpus must be between 1 and 65536, was 65537" to { Topology.flat(65537) },
            "threadsPerCore must be between 1 and 65536, was -2" to { uniform(1, 1, -2) },
            "packages * coresPerPackage * threadsPerCore must be between 1 and 65536, was 4294967296" to
                { uniform(65536, 65536, 1) },
            "a CPU id must be between 0 and 65535, was -1" to { core(-1) },
            "a CPU id must be between 0 and 65535, was 65536" to { node(0, 65536) },
            "cpus names CPU 3 twice: [3, 1, 3]" to { core(3, 1, 3) },
            "cpus of a core must not be empty" to { core() },
            "cpus of a cache must not be empty" to { cache(1, 1) },
            "cpus of a package must not be empty" to { cpuPackage() },
            "capacity must be at least 1, was 0" to { coreWithCapacity(0, 1) },
            "level must be at least 1, was 0" to { cache(0, 1, 1) },
            "bytes must be at least 0, was -1" to { cache(1, -1, 1) },
            "id must be at least 0, was -1" to { node(-1) },
            "distance must be at least 1, was 0" to { distance(0, 1, 0) },
            "toNode must be one of [0, 1], was 2" to { uniform(2, 1, 1).build().distance(0, 2) },
        ).forEach { (message, misuse) ->
            test(message) {
                shouldThrow<IllegalArgumentException> { Topology.builder().misuse() }.message shouldBe message
            }
        }
    }

    context("parts that do not fit together are refused") {
        mapOf<String, TopologyBuilder.() -> TopologyBuilder>(
            "no core has been added; call core or uniform first" to { this },
            "CPU 1 is in more than one core" to { core(0, 1).core(1) },
            "CPU 0 is in more than one node" to { core(0).node(0, 0).node(1, 0) },
            "CPU 0 is in more than one L2 cache" to { core(0).cache(2, 1, 0).cache(2, 1, 0) },
            "CPU 0 is in more than one package" to { core(0).cpuPackage(0).cpuPackage(0) },
            "CPU 9 of some L3 cache is in no core" to { core(0).cache(3, 1, 0, 9) },
            "CPU 1 is in no package" to { core(0).core(1).cpuPackage(0) },
            "the core of CPUs [0, 1] spans packages" to { core(0, 1).cpuPackage(0).cpuPackage(1) },
            "more than one node has the id 4" to { core(0).node(4, 0).node(4) },
            "a distance names node 5, which does not exist" to { core(0).distance(0, 5, 20) },
        ).forEach { (message, describe) ->
            test(message) {
                shouldThrow<IllegalStateException> { Topology.builder().describe().build() }.message shouldBe message
            }
        }
    }
})
