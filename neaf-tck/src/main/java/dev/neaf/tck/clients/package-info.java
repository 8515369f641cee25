/** Clients that send exactly the bytes given, for the contracts. The package is not exported. */
package dev.neaf.tck.clients;
