/** {@code adws bench}: which cases there are, and how their JMH forks are run. */
package dev.adws.bench.compare;
