/** Wraps an engine's exchange: blocking reads and writes, time-outs, changes of thread. */
package dev.neaf.core.wire;
