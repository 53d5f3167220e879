package dev.adws.scheduler.internal.engine;

/** Marks the blocker of a thread that is parked until some scheduler has run its work. */
public interface SchedulerWait {}
