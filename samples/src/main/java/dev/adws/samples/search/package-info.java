/** Searches of trees whose shape is not known in advance, through the Java API. */
package dev.adws.samples.search;
