package dev.adws.topology.testing

import java.nio.file.Path
import kotlin.io.path.isDirectory

/** The public test data that lies beside the project. */
object SharedData {
    val topology: Path = Path.of(System.getProperty("adws.shared.dir", "../../shared"), "data", "topology")

    val isPresent: Boolean = topology.isDirectory()

    val isRequired: Boolean =
        System.getProperty("adws.shared.required").toBoolean() || System.getenv("CI").toBoolean()
}
