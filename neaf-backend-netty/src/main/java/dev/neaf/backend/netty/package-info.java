/** The engine that translates between Netty and Neaf. */
package dev.neaf.backend.netty;
