/**
 * What a machine looks like, and the choices for putting workers on it.
 *
 * <p>A {@link dev.adws.topology.Topology} is a set of CPUs and the groups that they form: cores,
 * caches, NUMA nodes and packages. It is not a tree with fixed levels, because real machines do not
 * agree on one: a node may hold several packages, or half of an L3 cache.
 *
 * <p>A <em>CPU</em> is what the operating system schedules a thread on, so a core with two hardware
 * threads has two. CPUs and nodes carry the operating system's ids, which may have gaps.
 */
package dev.adws.topology;
