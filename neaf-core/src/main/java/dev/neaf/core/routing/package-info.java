/** Compiles route patterns into a router, and makes paths canonical. */
package dev.neaf.core.routing;
