import org.jspecify.annotations.NullMarked;

/** Forms from LIVR 2 rules. */
@NullMarked
module dev.neaf.livr {
    requires transitive dev.neaf;

    exports dev.neaf.livr;
}
