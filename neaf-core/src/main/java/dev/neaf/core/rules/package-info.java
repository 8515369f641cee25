/** Checks and converts input: rules, fields and forms. */
package dev.neaf.core.rules;
