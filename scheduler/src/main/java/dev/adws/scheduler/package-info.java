/**
 * The Java API of ADWS, a fork-join scheduler that gives the same part of a problem to the same
 * core on every pass. Start at {@link dev.adws.scheduler.TaskGroup} and {@link
 * dev.adws.scheduler.Scheduler}.
 */
package dev.adws.scheduler;
