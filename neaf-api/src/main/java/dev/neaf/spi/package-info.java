/**
 * What backends and plugins implement. Register a service both with {@code provides} and in
 * {@code META-INF/services}, so that it is found on the module path and on the class path.
 */
@NullMarked
package dev.neaf.spi;

import org.jspecify.annotations.NullMarked;
