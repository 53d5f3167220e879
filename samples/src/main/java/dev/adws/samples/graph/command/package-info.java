/** {@code adws graph}. */
package dev.adws.samples.graph.command;
