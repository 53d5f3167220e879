/** What the dataflow samples share. They are the six of Drebes et al., TACO 11(3), section 6.2. */
package dev.adws.samples.flow;
