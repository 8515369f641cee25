package dev.neaf.views.markup;

import java.io.IOException;
import java.util.List;

/** Literal markup followed by content: a document, a bare list of nodes, or raw text. */
final class Fragment extends Markup {
    private final String literal;
    private final List<Object> content;
    private final boolean xml;

    Fragment(String literal, List<Object> content, boolean xml) {
        this.literal = literal;
        this.content = content;
        this.xml = xml;
    }

    @Override
    void write(Printer out) throws IOException {
        out.literal(literal);
        for (Object node : content) {
            (xml ? out.asXml() : out).node(node);
        }
    }
}
