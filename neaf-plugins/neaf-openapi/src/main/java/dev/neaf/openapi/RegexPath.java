package dev.neaf.openapi;

import dev.neaf.Rule;
import dev.neaf.openapi.Template.Variable;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Reads a regular expression as a path template, if it is a row of literal text and capturing groups. */
final class RegexPath {
    private static final Pattern GROUP_START = Pattern.compile("\\((?:\\?<([a-zA-Z][a-zA-Z0-9]*)>|(?!\\?))");
    private static final Pattern LITERAL = Pattern.compile("\\\\([^a-zA-Z0-9])|([^\\\\\\[{()|*+?^$])");

    private RegexPath() {}

    static Optional<Template> append(Template start, String whole) {
        String regex = whole.replaceFirst("^\\^", "").replaceFirst("(?<!\\\\)(/\\?)?\\$?$", "");
        Template template = start;
        Matcher group = GROUP_START.matcher(regex);
        Matcher literal = LITERAL.matcher(regex);
        int groups = 0;
        int at = 0;
        while (at < regex.length()) {
            if (literal.region(at, regex.length()).lookingAt()) {
                template = template.plus(literal.group(literal.group(1) == null ? 2 : 1));
                at = literal.end();
                continue;
            }
            int end = group.region(at, regex.length()).lookingAt() ? closing(regex, at) : -1;
            if (end < 0) {
                return Optional.empty();
            }
            Pattern body;
            try {
                body = Pattern.compile(regex.substring(group.end(), end));
            } catch (PatternSyntaxException e) {
                // It refers to another group, so it is no variable by itself.
                return Optional.empty();
            }
            String name = group.group(1) == null ? "group" + (groups + 1) : group.group(1);
            Rule<String> rule = Rule.text(body);
            Map<String, Object> schema = rule.schema();
            template = template.plus(new Variable(name, schema, rule.accepts("a/b")));
            groups += 1 + body.matcher("").groupCount();
            at = end + 1;
        }
        return Optional.of(template);
    }

    /** Returns the position of the bracket that closes a group, or -1. */
    private static int closing(String regex, int open) {
        int depth = 0;
        int classes = 0;
        for (int at = open; at < regex.length(); at++) {
            char c = regex.charAt(at);
            if (c == '\\') {
                at++;
            } else if (c == '[' || (c == ']' && classes > 0)) {
                classes += c == '[' ? 1 : -1;
            } else if (classes == 0 && (c == '(' || c == ')')) {
                depth += c == '(' ? 1 : -1;
                if (depth == 0) {
                    return at;
                }
            }
        }
        return -1;
    }
}
