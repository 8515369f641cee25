/** Matches patterns in linear time, or within a work budget. */
package dev.neaf.core.matching;
