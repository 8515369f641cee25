/** Renders Pebble templates. */
package dev.neaf.pebble;
