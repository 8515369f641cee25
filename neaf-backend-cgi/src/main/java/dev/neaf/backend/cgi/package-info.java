/** The engines that translate between CGI or FastCGI and Neaf. */
package dev.neaf.backend.cgi;
