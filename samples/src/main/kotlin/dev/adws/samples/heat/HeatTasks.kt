@file:JvmName("HeatTasks")

package dev.adws.samples.heat

import dev.adws.dsl.AdwsDispatcher
import dev.adws.dsl.taskGroup
import dev.adws.scheduler.Scheduler
import kotlinx.coroutines.runBlocking

/** Runs one step over [tile]. The hints are the same in every step, so each leaf returns to the same worker. */
public suspend fun relax(sweep: Sweep, tile: Tile) {
    if (tile.isLeaf) return sweep.relax(tile)
    taskGroup(work = tile.cells(), bytes = tile.cells() * 2L * Float.SIZE_BYTES) {
        for (part in tile.parts()) spawn(part.cells()) { relax(sweep, part) }
    }
}

/** Runs [steps] steps on [scheduler], calling [afterStep] after each, and waits for them. */
public fun diffuse(scheduler: Scheduler, plate: Plate, steps: Int, afterStep: Runnable) {
    runBlocking(AdwsDispatcher(scheduler)) {
        repeat(steps) { step ->
            relax(plate.sweep(step), plate.tiles())
            afterStep.run()
        }
    }
    plate.advance(steps)
}
