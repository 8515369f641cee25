import org.jspecify.annotations.NullMarked;

/** Lets config files be YAML or TOML. It exports nothing: being present is enough. */
@NullMarked
module dev.neaf.config {
    requires dev.neaf;
    requires org.snakeyaml.engine;
    requires tools.jackson.databind;
    requires tools.jackson.dataformat.toml;

    provides dev.neaf.spi.ConfigFormat with
            dev.neaf.config.TomlFormat,
            dev.neaf.config.YamlFormat;
}
