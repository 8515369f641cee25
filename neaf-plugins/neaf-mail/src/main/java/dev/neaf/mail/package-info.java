/** Builds mail, and sends it by SMTP or sendmail. */
package dev.neaf.mail;
