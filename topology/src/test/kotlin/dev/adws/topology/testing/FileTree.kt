package dev.adws.topology.testing

import io.kotest.core.TestConfiguration
import io.kotest.engine.spec.tempdir
import java.nio.file.Path
import kotlin.io.path.createParentDirectories
import kotlin.io.path.writeText

/** Writes a made-up root directory with files as the kernel lays them out. */
class FileTree(val root: Path) {
    fun file(path: String, content: Any) = root.resolve(path).createParentDirectories().writeText("$content\n")

    fun online(list: String) = file("sys/devices/system/cpu/online", list)

    fun cpu(id: Int, vararg files: Pair<String, Any>) = directory("cpu/cpu$id", files)

    fun topology(cpu: Int, vararg files: Pair<String, Any>) = directory("cpu/cpu$cpu/topology", files)

    fun cache(cpu: Int, index: Int, vararg files: Pair<String, Any>) = directory("cpu/cpu$cpu/cache/index$index", files)

    fun node(id: Int, vararg files: Pair<String, Any>) = directory("node/node$id", files)

    private fun directory(path: String, files: Array<out Pair<String, Any>>) =
        files.forEach { (name, content) -> file("sys/devices/system/$path/$name", content) }
}

fun TestConfiguration.fileTree(write: FileTree.() -> Unit): Path = FileTree(tempdir().toPath()).apply(write).root
