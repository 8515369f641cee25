/** Works out who the client is and what address it asked for, behind trusted proxies. */
package dev.neaf.core.proxies;
