/** Keeps WebSockets, event streams and topics. */
package dev.neaf.core.live;
