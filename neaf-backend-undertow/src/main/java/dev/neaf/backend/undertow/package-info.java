/** The engine that translates between Undertow and Neaf. A connection's state is touched by its I/O thread alone. */
@NullMarked
package dev.neaf.backend.undertow;

import org.jspecify.annotations.NullMarked;
