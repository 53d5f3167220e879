package dev.adws.samples.cli

import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe
import java.time.Duration

class ProgressTest : FunSpec({
    test("the line has the share done, rounded down, and the time") {
        Progress("job", 300).apply { advance(299) }.line(Duration.ofMillis(2500)) shouldBe "job: 99%, 2 s"
    }

    test("a job of unknown size shows only the time") {
        Progress("job", Progress.UNKNOWN).line(Duration.ofSeconds(7)) shouldBe "job: 7 s"
    }
})
