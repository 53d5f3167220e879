/**
 * The matmul sample, from section 4.1.2 of the ADWS paper: a divide-and-conquer matrix product with
 * two consecutive task groups. The parallel recursion is {@code MatmulTasks}, in Kotlin.
 */
package dev.adws.samples.matmul;
