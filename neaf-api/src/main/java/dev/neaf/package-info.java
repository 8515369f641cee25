/**
 * What an app is written with. Start at {@link dev.neaf.App}.
 *
 * <p>Nothing here takes or returns {@code null} unless it is marked {@code @Nullable}. Each interface says who
 * implements it. One that only Neaf implements may gain abstract methods in any release; the others never do.
 *
 * <p>Names follow one rule. A method that reads is a noun, or starts with {@code is} for a yes or no. An option is that
 * noun with a value, or a word of its own without one, and returns what it applies to. A method that starts with
 * {@code set}, {@code add} or {@code remove} changes a request in progress; one that starts with {@code on} or
 * {@code pre} takes code to run later; and {@code of} makes a value.
 *
 * <p>A <em>pattern</em> given as a string is {@link java.util.regex.Pattern} syntax and covers the whole value. In
 * it {@code .} matches line breaks, {@code \w} is Unicode-aware and {@code \d} is ASCII. Matching is bounded: a
 * value that costs too much refuses the request with 422.
 */
@NullMarked
package dev.neaf;

import org.jspecify.annotations.NullMarked;
