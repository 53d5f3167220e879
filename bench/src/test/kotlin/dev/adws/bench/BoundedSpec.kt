package dev.adws.bench

import io.kotest.common.ExperimentalKotest
import io.kotest.core.spec.style.FunSpec

/** A spec whose tests are interrupted if they hang. */
@OptIn(ExperimentalKotest::class)
abstract class BoundedSpec(body: FunSpec.() -> Unit) : FunSpec({
    timeout = 60_000
    blockingTest = true
    body()
})
