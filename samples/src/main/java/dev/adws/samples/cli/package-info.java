/** What all commands share: common options, errors, progress and the result line. */
package dev.adws.samples.cli;
