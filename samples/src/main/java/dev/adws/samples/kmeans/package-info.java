/** K-means clustering, in which the last task of each round declares the next round. */
package dev.adws.samples.kmeans;
