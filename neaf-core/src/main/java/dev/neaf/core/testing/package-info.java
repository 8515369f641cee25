/** The test client, an engine without a socket. */
package dev.neaf.core.testing;
