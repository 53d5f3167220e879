package dev.adws.topology.testing

import java.nio.file.Files
import java.util.concurrent.TimeUnit
import kotlin.io.path.deleteIfExists
import kotlin.io.path.readText

/** Runs a command that must succeed within a minute, and returns all that it printed. */
fun runCommand(command: List<String>): String {
    val log = Files.createTempFile("adws-test", ".log")
    val process = ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start()
    try {
        check(process.waitFor(1, TimeUnit.MINUTES)) { "$command timed out:\n${log.readText()}" }
        check(process.exitValue() == 0) { "$command exited with ${process.exitValue()}:\n${log.readText()}" }
        return log.readText()
    } finally {
        process.destroyForcibly()
        log.deleteIfExists()
    }
}
