/** Chooses an engine, starts it, and shuts down. */
package dev.neaf.core.serving;
