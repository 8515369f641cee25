/** Tests that a backend or session store extends, to show that it behaves as the others do. */
@NullMarked
package dev.neaf.tck;

import org.jspecify.annotations.NullMarked;
