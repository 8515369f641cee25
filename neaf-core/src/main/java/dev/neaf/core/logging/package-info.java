/** Supplies loggers, and keeps users' text from forging a line. */
package dev.neaf.core.logging;
