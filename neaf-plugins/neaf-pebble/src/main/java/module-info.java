import org.jspecify.annotations.NullMarked;

/** Pebble as the language of templates whose names end in {@code .peb}. */
@NullMarked
module dev.neaf.pebble {
    requires dev.neaf;
    requires io.pebbletemplates;
    // Pebble is an automatic module, and so cannot ask for this itself.
    requires org.slf4j;

    provides dev.neaf.spi.TemplateEngine with
            dev.neaf.pebble.PebbleTemplates;
}
