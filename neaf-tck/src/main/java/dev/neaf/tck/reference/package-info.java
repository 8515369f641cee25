/** The parts of the reference app, one for each group of cases. */
package dev.neaf.tck.reference;
