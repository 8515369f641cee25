package dev.neaf.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * An OpenAPI path, built from left to right.
 *
 * @param raw the encoded path with {@code {}} for each variable; parts left out may have left spare slashes
 */
record Template(String raw, List<Variable> variables) {
    static final Template EMPTY = new Template("", List.of());

    /** Encodes what a path cannot hold, braces included. A route's pattern already has %2F for an encoded slash. */
    Template plus(String literal) {
        StringBuilder out = new StringBuilder(raw);
        for (byte b : literal.getBytes(UTF_8)) {
            boolean plain = b > 0 && (Character.isLetterOrDigit(b) || "/-._~!$&'()*+,;=:@".indexOf(b) >= 0);
            out.append(plain ? Character.toString(b) : "%%%02X".formatted(b & 0xff));
        }
        return new Template(out.toString().replace("%252F", "%2F"), variables);
    }

    Template plus(Variable variable) {
        String name = variable.name();
        while (has(name)) {
            name += "_";
        }
        List<Variable> more = new ArrayList<>(variables);
        more.add(new Variable(name, variable.schema(), variable.spansSegments()));
        return new Template(raw + "{}", more);
    }

    private boolean has(String name) {
        return variables.stream().anyMatch(variable -> variable.name().equals(name));
    }

    /** Returns the path without its variables' names. */
    String shape() {
        return "/" + raw.replaceAll("/+", "/").replaceAll("^/|/$", "");
    }

    String text() {
        String[] literals = shape().split("\\{}", -1);
        StringBuilder text = new StringBuilder(literals[0]);
        for (int i = 0; i < variables.size(); i++) {
            text.append('{').append(variables.get(i).name()).append('}').append(literals[i + 1]);
        }
        return text.toString();
    }

    /** Returns whether another path is this one or lies below it. */
    boolean covers(Template other) {
        return shape().equals("/") || (other.shape() + "/").startsWith(shape() + "/");
    }

    record Variable(String name, Map<String, Object> schema, boolean spansSegments) {}
}
