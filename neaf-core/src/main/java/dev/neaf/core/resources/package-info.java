/** Finds files on disk, in modules and in memory. */
package dev.neaf.core.resources;
