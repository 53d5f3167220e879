package dev.adws.samples.radio

import dev.adws.dsl.AdwsDispatcher
import dev.adws.dsl.DataflowScope
import dev.adws.dsl.dataflow
import dev.adws.samples.cli.Checksum
import dev.adws.samples.flow.FlowProblem
import dev.adws.scheduler.Scheduler
import dev.adws.scheduler.dataflow.DataflowOptions
import dev.adws.scheduler.dataflow.DataflowStats
import dev.adws.scheduler.dataflow.FlowBuffer
import dev.adws.scheduler.dataflow.TaskData
import kotlinx.coroutines.runBlocking
import java.nio.FloatBuffer

private const val BATCH = 1024

/** Receives [batches] batches of 1,024 complex samples. Only the batches in flight take memory, besides the audio. */
public class FmRadio(private val batches: Int) : FlowProblem {
    /** The solution itself. */
    public val audio: FloatArray = FloatArray(batches * (BATCH / Stages.DECIMATION))

    override fun solve(scheduler: Scheduler, options: DataflowOptions): DataflowStats =
        runBlocking(AdwsDispatcher(scheduler)) { dataflow(options) { declare() } }

    private suspend fun DataflowScope.declare() {
        var lastRadio: FlowBuffer? = null
        var lastLevels: FlowBuffer? = null
        for (batch in 0 until batches) {
            val radio = buffer(2 * BATCH * Float.SIZE_BYTES)
            val levels = buffer(BATCH * Float.SIZE_BYTES)
            task("receive", writes = listOf(radio)) { Stages.receive(batch.toLong() * BATCH, it.floats(radio)) }
            val radioBefore = lastRadio
            task("demodulate", reads = listOfNotNull(radioBefore, radio), writes = listOf(levels)) {
                Stages.demodulate(it.floats(radioBefore), it.floats(radio), it.floats(levels))
            }
            val levelsBefore = lastLevels
            task("filter", reads = listOfNotNull(levelsBefore, levels)) {
                val length = BATCH / Stages.DECIMATION
                val out = FloatBuffer.wrap(audio, batch * length, length).slice()
                Stages.filter(it.floats(levelsBefore), it.floats(levels), out)
            }
            radioBefore?.release()
            levelsBefore?.release()
            lastRadio = radio
            lastLevels = levels
        }
    }

    private fun TaskData.floats(buffer: FlowBuffer?): FloatBuffer? = buffer?.let { this[it].asFloatBuffer() }

    override fun checksum(): String = audio.fold(Checksum()) { sum, each -> sum.add(each.toBits().toLong()) }.toString()

    override fun agreesWithSerial(): Boolean {
        val radio = FloatBuffer.allocate(2 * batches * BATCH)
        val levels = FloatBuffer.allocate(batches * BATCH)
        val expected = FloatBuffer.allocate(audio.size)
        Stages.receive(0, radio)
        Stages.demodulate(null, radio, levels)
        Stages.filter(null, levels, expected)
        return expected.array().contentEquals(audio)
    }
}
