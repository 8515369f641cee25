/** Reads and writes JSON with Jackson, and holds the JSON and dump views. */
package dev.neaf.views.json;
