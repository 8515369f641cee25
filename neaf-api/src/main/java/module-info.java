import org.jspecify.annotations.NullMarked;

/** Neaf's API: {@link dev.neaf} for apps, {@link dev.neaf.spi} for backends and plugins. */
@NullMarked
module dev.neaf {
    requires static transitive org.jspecify;

    exports dev.neaf;
    exports dev.neaf.spi;

    uses dev.neaf.Core;
}
