/** Reads graphs from edge lists, adjacency lists and Matrix Market files. */
package dev.adws.samples.graph.read;
