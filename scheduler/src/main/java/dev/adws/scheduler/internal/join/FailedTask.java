package dev.adws.scheduler.internal.join;

/**
 * The outcome of a child that was called in place and threw.
 *
 * @param failure what it threw
 */
public record FailedTask(Throwable failure) {}
