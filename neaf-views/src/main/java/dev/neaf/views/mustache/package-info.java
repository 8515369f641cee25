/** Renders Mustache templates. */
package dev.neaf.views.mustache;
