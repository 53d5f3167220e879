package dev.adws.dsl.support

import io.kotest.assertions.withClue
import io.kotest.matchers.shouldBe
import java.io.File
import java.util.concurrent.TimeUnit
import kotlin.reflect.KClass

/** Runs a class's `main` in a fresh JVM, expects it to succeed, and returns its last line of output. */
fun runInFreshJvm(main: KClass<*>, options: List<String> = emptyList(), vararg arguments: String): String {
    checkNoTimeOut()
    val java = File(System.getProperty("java.home"), "bin/java").path
    val log = File.createTempFile("adws-test", ".log")
    val command = listOf(java, "--enable-native-access=ALL-UNNAMED", "-cp", System.getProperty("java.class.path"))
    val process = ProcessBuilder(command + options + main.java.name + arguments)
        .redirectErrorStream(true)
        .redirectOutput(log)
        .start()
    try {
        // Longer than a rig's time-out, so that the child gets to print its scheduler's state.
        val ended = process.waitFor(2 * TIME_OUT_SECONDS, TimeUnit.SECONDS)
        withClue(log.readText()) { (if (ended) process.exitValue() else "still running") shouldBe 0 }
        return log.readLines().last()
    } finally {
        process.destroyForcibly()
        log.delete()
    }
}
