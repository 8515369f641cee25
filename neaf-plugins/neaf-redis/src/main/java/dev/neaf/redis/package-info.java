/** Shares sessions, topics and rate limits through Redis. */
package dev.neaf.redis;
