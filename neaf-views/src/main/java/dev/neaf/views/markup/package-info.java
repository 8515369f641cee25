/** HTML and XML built in code, with text escaped unless it is marked as markup. */
package dev.neaf.views.markup;
