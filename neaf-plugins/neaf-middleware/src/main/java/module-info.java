import org.jspecify.annotations.NullMarked;

/** Common middleware, each installed in code or by name from the settings. */
@NullMarked
module dev.neaf.middleware {
    requires transitive dev.neaf;

    exports dev.neaf.middleware;

    uses dev.neaf.middleware.RateLimit.Counter.Provider;

    provides dev.neaf.Plugin with
            dev.neaf.middleware.AccessLog,
            dev.neaf.middleware.BasicAuth,
            dev.neaf.middleware.BearerAuth,
            dev.neaf.middleware.Cors,
            dev.neaf.middleware.Csrf,
            dev.neaf.middleware.ETags,
            dev.neaf.middleware.Health,
            dev.neaf.middleware.HttpsRedirect,
            dev.neaf.middleware.RateLimit,
            dev.neaf.middleware.SecurityHeaders,
            dev.neaf.middleware.TrustedHosts;
}
