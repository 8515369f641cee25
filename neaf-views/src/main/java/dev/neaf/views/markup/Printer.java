package dev.neaf.views.markup;

import java.io.IOException;

/** Where markup goes, and how it is written at one depth of the tree. */
record Printer(Appendable out, int indent, int depth, boolean xml) {
    Printer asXml() {
        return new Printer(out, indent, depth, true);
    }

    Printer inside(boolean indented) {
        return new Printer(out, indented ? indent : 0, depth + 1, xml);
    }

    void literal(String markup) throws IOException {
        out.append(markup);
    }

    void attribute(String name, String value) throws IOException {
        out.append(' ')
                .append(name)
                .append("=\"")
                .append(Escapes.apply(value, xml, true))
                .append('"');
    }

    void node(Object node) throws IOException {
        if (node instanceof Markup markup) {
            markup.write(this);
        } else {
            out.append(Escapes.apply(node.toString(), xml, false));
        }
    }

    void newLine() throws IOException {
        if (indent > 0) {
            out.append('\n').append(" ".repeat(indent * depth));
        }
    }
}
