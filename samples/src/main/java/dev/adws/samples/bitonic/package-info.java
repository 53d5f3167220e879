/** A bitonic sorting network whose wires carry sorted blocks. */
package dev.adws.samples.bitonic;
