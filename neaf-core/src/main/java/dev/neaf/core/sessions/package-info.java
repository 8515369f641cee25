/** Loads and saves sessions, and holds the built-in stores. */
package dev.neaf.core.sessions;
