/** Serves static files and file replies, with conditions and ranges. */
package dev.neaf.core.files;
