/** Reports set-up mistakes with their source lines, and looks up services. */
package dev.neaf.core.setup;
