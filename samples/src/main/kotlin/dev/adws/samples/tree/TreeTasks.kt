@file:JvmName("TreeTasks")

package dev.adws.samples.tree

import dev.adws.dsl.AdwsDispatcher
import dev.adws.dsl.WorkProfile
import dev.adws.dsl.taskGroup
import dev.adws.samples.tree.Simulation.Sweep
import dev.adws.scheduler.Scheduler
import kotlinx.coroutines.runBlocking

/** Where a sweep's hints come from. */
public enum class HintSource {
    /** The sizes of the blocks. */
    SIZES,

    /** There are none. */
    NONE,

    /** There are none, and a profile learns them. */
    LEARNED,
}

/** Runs [sweep] over [block]. */
public suspend fun visit(sweep: Sweep, block: Block) {
    if (block.isLeaf) return sweep.kernel.accept(block)
    taskGroup(work = block.size(), bytes = block.size() * sweep.bytesPerIndex) {
        for (part in block.parts) spawn(part.size()) { visit(sweep, part) }
    }
}

private suspend fun visitWithoutHints(sweep: Sweep, block: Block) {
    if (block.isLeaf) return sweep.kernel.accept(block)
    taskGroup {
        for (part in block.parts) spawn { visitWithoutHints(sweep, part) }
    }
}

/** Runs [steps] steps on [scheduler], calling [afterStep] after each, and waits for them. */
public fun simulate(scheduler: Scheduler, simulation: Simulation, steps: Int, hints: HintSource, afterStep: Runnable) {
    val profiles = List(simulation.sweepsPerStep()) { WorkProfile() }
    runBlocking(AdwsDispatcher(scheduler)) {
        repeat(steps) {
            for ((index, profile) in profiles.withIndex()) {
                val sweep = simulation.prepare(index)
                when (hints) {
                    HintSource.SIZES -> visit(sweep, sweep.root)
                    HintSource.NONE -> visitWithoutHints(sweep, sweep.root)
                    HintSource.LEARNED -> profile.run { visitWithoutHints(sweep, sweep.root) }
                }
            }
            afterStep.run()
        }
    }
}
