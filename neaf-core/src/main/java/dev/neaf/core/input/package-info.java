/** Gives a request's parameters, headers and cookies through rules. */
package dev.neaf.core.input;
