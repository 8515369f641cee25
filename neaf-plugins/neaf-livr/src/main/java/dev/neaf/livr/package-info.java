/** Makes forms from LIVR rules. */
package dev.neaf.livr;
