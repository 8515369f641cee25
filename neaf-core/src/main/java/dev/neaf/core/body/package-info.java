/** Reads a request's body within its limits, and parses forms and uploads. */
package dev.neaf.core.body;
