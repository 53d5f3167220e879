/**
 * The operating system's files and calls, in terms of plain sets of CPU ids. It knows nothing of
 * the model above it. Not for users: it may change freely.
 */
package dev.adws.topology.internal.os;
