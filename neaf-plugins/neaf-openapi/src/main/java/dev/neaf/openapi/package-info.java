/** Derives an OpenAPI document from an app's routes. */
package dev.neaf.openapi;
