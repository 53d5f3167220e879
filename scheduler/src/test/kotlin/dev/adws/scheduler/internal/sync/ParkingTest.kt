package dev.adws.scheduler.internal.sync

import io.kotest.core.spec.style.FunSpec
import io.kotest.matchers.shouldBe

class ParkingTest : FunSpec({
    test("a scout is found at any distance, and a worker that has woken is not called again") {
        val parking = Parking(1024)
        val ranks = listOf(5, 63, 64, 1023)
        repeat(2) {
            for (rank in ranks) parking.prepareToSleep(rank) { false } shouldBe true
            val woken = ranks.indices.map { step ->
                val before = ranks.filter(parking::isParked)
                parking.callScout(if (step == 0) 1020 else 500)
                before.single { !parking.isParked(it) }.also { scout ->
                    parking.sleep(scout)
                    parking.foundWork(scout, { false }, { false })
                }
            }
            woken.first() shouldBe 1023
            parking.hasSleepers() shouldBe false
        }
    }
})
