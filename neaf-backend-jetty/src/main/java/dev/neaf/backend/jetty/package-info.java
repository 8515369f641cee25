/** The engine that translates between Jetty's core handlers and Neaf. */
@NullMarked
package dev.neaf.backend.jetty;

import org.jspecify.annotations.NullMarked;
