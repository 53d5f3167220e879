/** The {@code topology} command. */
package dev.adws.samples.machine;
