/** Runs the commands that need no server: listings, explanations and one-shot requests. */
package dev.neaf.core.cli;
