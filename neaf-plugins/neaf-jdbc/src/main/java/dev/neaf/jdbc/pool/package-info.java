/** Opens the connection pool that the settings describe. */
package dev.neaf.jdbc.pool;
