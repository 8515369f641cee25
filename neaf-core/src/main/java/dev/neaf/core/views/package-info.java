/** Chooses a view for a reply, and finds its templates. */
package dev.neaf.core.views;
