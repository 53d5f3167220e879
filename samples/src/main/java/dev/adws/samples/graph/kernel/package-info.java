/**
 * The five kernels of "Cost Aware Work Stealing". Each is written against {@link Loops}, so that
 * the same code runs serially and on any scheduler. No result depends on the schedule.
 */
package dev.adws.samples.graph.kernel;
