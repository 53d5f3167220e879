package dev.adws.bench.peers

import dev.adws.dsl.AdwsDispatcher
import dev.adws.dsl.WorkProfile
import dev.adws.dsl.taskGroup
import dev.adws.samples.heat.Plate
import dev.adws.samples.heat.Sweep
import dev.adws.samples.heat.Tile
import dev.adws.scheduler.Scheduler
import kotlinx.coroutines.runBlocking
import java.util.concurrent.ThreadLocalRandom

/** The hints that [HintedHeat] gives. */
public enum class HeatHints {
    /** The true costs. */
    EXACT,

    /** The four quarters are off by -1, -0.5, 0.5 and 1 times the error, as in the ADWS paper's section 5.4. */
    FIXED_ERROR,

    /** Each is off by up to the error, anew in every step. */
    RANDOM_ERROR,

    /** None. */
    NONE,

    /** None, inside a profile. */
    LEARNED,
}

/** heat2d with hints of a chosen quality. If it is [skewed], each leaf of the upper half is computed three times. */
public class HintedHeat(
    private val plate: Plate,
    private val hints: HeatHints,
    private val error: Double,
    private val skewed: Boolean,
) {
    private val middle = plate.height() / 2

    private var profile = WorkProfile()

    /** Forgets what has been learned. */
    public fun forget() {
        profile = WorkProfile()
    }

    /** Runs [steps] steps. */
    public fun diffuse(scheduler: Scheduler, steps: Int) {
        runBlocking(AdwsDispatcher(scheduler)) {
            repeat(steps) { step ->
                val sweep = plate.sweep(step)
                when (hints) {
                    HeatHints.LEARNED -> profile.run { relaxUnhinted(sweep, plate.tiles()) }
                    HeatHints.NONE -> relaxUnhinted(sweep, plate.tiles())
                    else -> relax(sweep, plate.tiles())
                }
            }
        }
        plate.advance(steps)
    }

    private suspend fun relax(sweep: Sweep, tile: Tile) {
        if (tile.isLeaf) return compute(sweep, tile)
        val parts = tile.parts()
        val work = DoubleArray(parts.size) { costOf(parts[it]) * (1 + error * deviation(it, parts.size)) }
        taskGroup(work.sum()) {
            for (i in parts.indices) spawn(work[i]) { relax(sweep, parts[i]) }
        }
    }

    private suspend fun relaxUnhinted(sweep: Sweep, tile: Tile) {
        if (tile.isLeaf) return compute(sweep, tile)
        taskGroup {
            for (part in tile.parts()) spawn { relaxUnhinted(sweep, part) }
        }
    }

    private fun compute(sweep: Sweep, leaf: Tile) = repeat(
        if (skewed &&
            leaf.top() < middle
        ) {
            3
        } else {
            1
        },
    ) { sweep.relax(leaf) }

    private fun costOf(tile: Tile) =
        tile.cells() + if (skewed) 2 * tile.width() * (middle - tile.top()).coerceIn(0, tile.height()) else 0

    private fun deviation(part: Int, parts: Int) = when (hints) {
        HeatHints.FIXED_ERROR -> FIXED_DEVIATIONS[if (parts == 2) 3 * part else part]
        HeatHints.RANDOM_ERROR -> ThreadLocalRandom.current().nextDouble(-1.0, 1.0)
        else -> 0.0
    }

    private companion object {
        val FIXED_DEVIATIONS = doubleArrayOf(-1.0, -0.5, 0.5, 1.0)
    }
}
