/** Compresses, frames and sends a response. */
package dev.neaf.core.output;
