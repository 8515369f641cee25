/** Gives each request one database transaction. */
package dev.neaf.jdbc;
