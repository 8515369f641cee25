/** Merges settings from files, variables and flags. */
package dev.neaf.core.settings;
