/** The demo: a noticeboard with accounts, images, live updates, a chat, an admin area and a JSON API. */
@NullMarked
package dev.neaf.examples.board;

import org.jspecify.annotations.NullMarked;
