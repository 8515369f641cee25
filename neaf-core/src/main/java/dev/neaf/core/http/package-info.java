/** Reads and writes the syntax of headers, dates and escapes. */
package dev.neaf.core.http;
