package dev.adws.samples.cli

import dev.adws.samples.BoundedSpec
import dev.adws.samples.adws
import io.kotest.matchers.maps.shouldNotContainKey
import io.kotest.matchers.shouldBe
import io.kotest.matchers.string.shouldContain
import picocli.CommandLine.Command

@Command(name = "wrong")
private class WrongSample : SampleCommand() {
    override fun run() {
        result().add("checksum", 1)
        report { false }
    }
}

class SampleCommandTest : BoundedSpec({
    test("a result that differs from the serial one is shown, and fails the command") {
        val outcome = adws("--verify", command = WrongSample())
        outcome.status shouldBe 1
        outcome.pairs["verified"] shouldBe "false"
        outcome.err shouldContain "differs"
    }

    test("nothing is called verified without --verify") {
        adws(command = WrongSample()).succeeded() shouldNotContainKey "verified"
    }
})
