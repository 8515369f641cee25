/** Times requests with Micrometer, and serves the figures. */
package dev.neaf.metrics;
