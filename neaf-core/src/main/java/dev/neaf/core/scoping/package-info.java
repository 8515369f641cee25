/** Says which hooks, filters, defaults and error handlers apply to a request. */
package dev.neaf.core.scoping;
