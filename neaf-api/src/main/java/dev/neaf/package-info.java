/**
 * What an app is written with. Start at {@link dev.neaf.App}.
 *
 * <p>Nothing here takes or returns {@code null} unless it is marked {@code @Nullable}. An interface is implemented
 * by Neaf alone, and may gain methods, unless its documentation says that apps implement it.
 *
 * <p>A <em>pattern</em> given as a string is {@link java.util.regex.Pattern} syntax and covers the whole value. In
 * it {@code .} matches line breaks, {@code \w} is Unicode-aware and {@code \d} is ASCII. Matching is bounded: a
 * value that costs too much refuses the request with 422.
 */
@NullMarked
package dev.neaf;

import org.jspecify.annotations.NullMarked;
