/**
 * Middleware as {@linkplain dev.neaf.Plugin plugins}. Each is immutable: an option returns a copy, and throws
 * {@link IllegalArgumentException} for a bad value. Installing one reads its section {@code plugins.NAME}, whose
 * settings override what the code says. Those that are also {@linkplain dev.neaf.Filter filters} can be given to
 * {@link dev.neaf.App#filter} instead, and then read no settings.
 */
package dev.neaf.middleware;
