import org.jspecify.annotations.NullMarked;

/** An OpenAPI 3.1 document, derived from an app's routes. */
@NullMarked
module dev.neaf.openapi {
    requires transitive dev.neaf;

    exports dev.neaf.openapi;

    provides dev.neaf.Plugin with
            dev.neaf.openapi.OpenApi;
}
