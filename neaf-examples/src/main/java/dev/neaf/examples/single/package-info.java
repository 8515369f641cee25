/** Whole apps of one file each. Run one with {@code mvn -q -Pdemo -Dexample=Hello}. */
@NullMarked
package dev.neaf.examples.single;

import org.jspecify.annotations.NullMarked;
