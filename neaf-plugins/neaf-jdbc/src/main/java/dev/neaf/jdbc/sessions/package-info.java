/** Keeps sessions in an SQL table. */
package dev.neaf.jdbc.sessions;
