/** An FM receiver as a pipeline of dataflow tasks. The pipeline is {@code FmRadio}, in Kotlin. */
package dev.adws.samples.radio;
