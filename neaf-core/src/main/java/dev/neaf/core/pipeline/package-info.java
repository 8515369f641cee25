/** Leads a request through hooks, filters, handler, view and sending. */
package dev.neaf.core.pipeline;
