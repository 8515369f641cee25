/** Reads config files in YAML and TOML. */
package dev.neaf.config;
