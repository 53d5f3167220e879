/**
 * Learned hints. Not public API.
 *
 * <p>Only a group that spans workers decides anything, and there are a few of those for each
 * worker. A {@link Learner} keeps a tree of them, each known by its place: the n-th such group of
 * the m-th child, and so on. In a timed pass, workers add their running time to the child of the
 * innermost one. Afterwards each {@link LearnedGroup} turns the times into fractions, which replace
 * the hints of the next pass. When a boundary moves into another subtree, that is learned next.
 */
package dev.adws.scheduler.internal.learn;
