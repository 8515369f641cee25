/** The service through which the API finds its implementation. */
package dev.neaf.core;
