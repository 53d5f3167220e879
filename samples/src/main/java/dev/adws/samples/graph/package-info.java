/** Graphs in compressed rows, and how they are built and generated. */
package dev.adws.samples.graph;
