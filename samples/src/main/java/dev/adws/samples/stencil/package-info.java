/** Two stencils of the LAWS paper, over trees of rows or planes. */
package dev.adws.samples.stencil;
