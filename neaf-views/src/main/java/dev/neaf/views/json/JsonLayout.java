package dev.neaf.views.json;

import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Indents or sorts JSON that is already written, so that records and maps are treated alike. */
final class JsonLayout {
    private static final JsonMapper MAPPER = JsonMapper.builder(JacksonCodec.factory(2000))
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();
    private static final DefaultIndenter INDENTER = new DefaultIndenter("  ", "\n");
    private static final DefaultPrettyPrinter PRINTER = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                    .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                    .withObjectEmptySeparator("")
                    .withArrayEmptySeparator(""))
            .withObjectIndenter(INDENTER)
            .withArrayIndenter(INDENTER);

    private JsonLayout() {}

    static byte[] apply(byte[] json, boolean pretty, boolean sorted) {
        ObjectWriter writer = pretty ? MAPPER.writer().with(PRINTER) : MAPPER.writer();
        if (sorted) {
            writer = writer.with(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);
        }
        return writer.writeValueAsBytes(MAPPER.readValue(json, Object.class));
    }
}
