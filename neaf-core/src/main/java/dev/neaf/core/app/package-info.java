/** Collects what an app describes, then freezes it. */
package dev.neaf.core.app;
