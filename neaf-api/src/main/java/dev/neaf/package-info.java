/**
 * What an app is written with. Start at {@link dev.neaf.App}.
 *
 * <p>Nothing here takes or returns {@code null} unless it is marked {@code @Nullable}. Each interface says who
 * implements it. One that only Neaf implements may gain abstract methods in any release; the others never do.
 *
 * <p>A <em>pattern</em> given as a string is {@link java.util.regex.Pattern} syntax and covers the whole value. In
 * it {@code .} matches line breaks, {@code \w} is Unicode-aware and {@code \d} is ASCII. Matching is bounded: a
 * value that costs too much refuses the request with 422.
 */
@NullMarked
package dev.neaf;

import org.jspecify.annotations.NullMarked;
