package dev.adws.scheduler.internal.engine;

import dev.adws.scheduler.internal.decision.Helping;
import dev.adws.scheduler.internal.decision.Machine;
import dev.adws.scheduler.internal.decision.Strategy;
import dev.adws.topology.internal.WorkerPlacement;
import java.util.function.LongSupplier;

/**
 * Everything that an engine is made from.
 *
 * @param placement how many workers there are, and where they run
 * @param machine what they share
 * @param strategy the policy
 * @param helping the policy's bound on Java joins
 * @param threadName what the names of the workers start with
 * @param classLoader the workers' context class loader
 * @param clock the time in nanoseconds, as the policy's patience sees it
 */
public record Settings(
    WorkerPlacement placement,
    Machine machine,
    Strategy strategy,
    Helping helping,
    String threadName,
    ClassLoader classLoader,
    LongSupplier clock) {}
