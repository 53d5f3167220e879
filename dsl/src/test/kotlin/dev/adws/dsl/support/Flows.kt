package dev.adws.dsl.support

import dev.adws.dsl.DataflowScope
import dev.adws.dsl.dataflow
import dev.adws.scheduler.Dataflow
import dev.adws.scheduler.dataflow.DataflowOptions
import dev.adws.scheduler.dataflow.FlowBuffer
import dev.adws.scheduler.dataflow.TaskData

/** A dataflow scope of either language. */
interface Flows {
    fun buffer(bytes: Int, name: String = "unnamed"): FlowBuffer

    suspend fun task(
        name: String = "unnamed",
        reads: List<FlowBuffer> = emptyList(),
        writes: List<FlowBuffer> = emptyList(),
        updates: List<FlowBuffer> = emptyList(),
        code: suspend (TaskData) -> Unit = {},
    )
}

/** The dataflow scope of the trial's language. */
suspend fun Trial.flow(options: DataflowOptions = DataflowOptions.defaults(), body: suspend Flows.() -> Unit) =
    if (isKotlin) {
        dataflow(options) { KotlinFlows(this).body() }
    } else {
        Dataflow.run(options) { plainly { JavaFlows(it).body() } }
    }

private class KotlinFlows(private val scope: DataflowScope) : Flows {
    override fun buffer(bytes: Int, name: String) = scope.buffer(bytes, name)

    override suspend fun task(
        name: String,
        reads: List<FlowBuffer>,
        writes: List<FlowBuffer>,
        updates: List<FlowBuffer>,
        code: suspend (TaskData) -> Unit,
    ) = scope.task(name, reads, writes, updates, code)
}

private class JavaFlows(private val scope: Dataflow) : Flows {
    override fun buffer(bytes: Int, name: String): FlowBuffer = scope.buffer(bytes, name)

    override suspend fun task(
        name: String,
        reads: List<FlowBuffer>,
        writes: List<FlowBuffer>,
        updates: List<FlowBuffer>,
        code: suspend (TaskData) -> Unit,
    ) = scope.task(name).reads(*reads.toTypedArray()).writes(*writes.toTypedArray()).updates(*updates.toTypedArray())
        .spawn { plainly { code(it) } }
}
